import type { KeyStatus } from '../../src/engine/alerts.ts';
import type { Point } from '../../src/geometry/points.ts';
import type { Key } from '../../src/model/key.ts';
import { keyId } from '../../src/model/key.ts';
import type { AlertRecord, OutputRecord, RunningRecord } from '../../src/model/records.ts';
import { keyText } from '../../src/output/labels.ts';
import { colour } from '../../src/output/plot/svg.ts';
import { Board, type Start } from '../serve/board.ts';
import { History } from '../serve/history.ts';

/** The board, and what the viewer has chosen to see of it. */
export class Model {
  board: Board = new Board();
  start: Start | undefined;
  connected = false;
  filter = '';
  /** The id of the one key that is shown. */
  chosen: string | undefined;
  /** The place of the alert that was picked. */
  marked: Point | undefined;
  private readonly colours = new Map<string, string>();
  private coloursGiven = 0;

  add(record: OutputRecord): void {
    this.board.add(record);
    if (record.type !== 'running' || !record.expired) return;
    this.colours.delete(keyId(record.key));
    if (this.chosen === keyId(record.key)) this.chosen = undefined;
  }

  restart(start: Start): void {
    this.start = start;
    this.board = new Board();
    this.board.history = new History(start.history);
    this.board.update(start.keys);
  }

  get geo(): boolean {
    return this.board.running.values().next().value?.geo === true;
  }

  statusOf(key: Key | undefined): KeyStatus | undefined {
    return this.board.keys.get(keyId(key));
  }

  /** The latest first. */
  get alerts(): AlertRecord[] {
    return this.board.alerts.filter(({ key }) => this.shows(key)).reverse();
  }

  colourOf(key: Key | undefined): string {
    const known = this.colours.get(keyId(key)) ?? colour(this.coloursGiven++);
    this.colours.set(keyId(key), known);
    return known;
  }

  matches(key: Key | undefined): boolean {
    return this.filter === '' || keyText(key).toLowerCase().includes(this.filter);
  }

  shows(key: Key | undefined): boolean {
    return this.chosen === undefined ? this.matches(key) : keyId(key) === this.chosen;
  }

  get shown(): RunningRecord[] {
    return [...this.board.running.values()].filter(({ key }) => this.shows(key));
  }
}
