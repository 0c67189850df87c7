import { createReducer } from '../../../src/engine/reducer.ts';
import type { HullOptions } from '../../../src/hull/options.ts';
import type { Share } from '../../../src/model/saved.ts';
import type { Grouping } from '../../../src/plan/grouping.ts';
import { Inbox, MOST_READERS } from '../../reading/inbox.ts';
import type { NodeFeed } from '../feed.ts';
import type { Link } from './connection.ts';
import type { StreamMessage } from './overlooked.ts';

const BATCH = 4096;

/** Turns messages into hulls, and reads each as one process would that had read the stream from its start. */
export class MessageReducer {
  private readonly name: string;
  private readonly feed: NodeFeed;
  private readonly options: HullOptions;
  private readonly grouping: Grouping;
  private readonly subjects = new Set<string>();
  private inbox: Inbox;

  constructor(name: string, feed: NodeFeed, options: HullOptions, grouping: Grouping) {
    this.name = name;
    this.feed = feed;
    this.options = options;
    this.grouping = grouping;
    this.inbox = new Inbox(feed);
  }

  /** `geo` is the group's surface, if it has one yet. A message for the other is rejected. */
  async reduce(link: Link, messages: readonly StreamMessage[], geo: boolean | undefined): Promise<Share> {
    const { builder } = this.feed;
    if ((geo !== undefined && builder.geo !== geo) || this.subjects.size >= MOST_READERS) {
      builder.geo = geo;
      this.subjects.clear();
      this.inbox = new Inbox(this.feed);
    }
    for (const { subject } of messages) if (!this.subjects.has(subject)) await this.meet(link, subject);

    const reducer = createReducer(this.options, this.grouping, this.feed.run);
    let taken = builder.stats.points;
    for (const [i, { subject, data }] of messages.entries()) {
      await this.inbox.read({ name: `${this.name}/${subject}`, source: subject }, data);
      if (builder.stats.points - taken < BATCH && i < messages.length - 1) continue;
      const batch = builder.take(false);
      if (batch) reducer.push(batch, Date.now());
      taken = builder.stats.points;
    }
    return reducer.share();
  }

  /** A subject's first message decides its fields, its header and its dates, whichever message a worker gets first. */
  private async meet({ manager, stream }: Link, subject: string): Promise<void> {
    const first = await manager.streams.getMessage(stream.config.name, { seq: 1, next_by_subj: subject } as {
      seq: number;
    });
    if (first) await this.inbox.prime({ name: `${this.name}/${subject}`, source: subject }, first.data);
    this.subjects.add(subject);
  }
}
