import { type Key, keyId } from './key.ts';

/** What says which earlier records a record stands in for. */
export interface Identity {
  readonly type: string;
  readonly key?: Key;
  readonly start?: string | number;
  readonly percent?: number;
  readonly replaces?: readonly string[];
}

/**
 * The rule by which a stream of records is read: the last of a type, key and percent, and for a window, of a start, stands in for
 * the earlier ones, and a session also for those that it `replaces`. This holds a value for each record that still stands.
 */
export class Latest<Value> {
  /** In the order in which they first came. */
  private readonly byId = new Map<string, Value>();
  private readonly limit: number;

  /** Past `limit`, the first is forgotten. */
  constructor(limit = Number.POSITIVE_INFINITY) {
    this.limit = limit;
  }

  get size(): number {
    return this.byId.size;
  }

  values(): IterableIterator<Value> {
    return this.byId.values();
  }

  get(record: Identity): Value | undefined {
    return this.byId.get(idOf(record, record.start));
  }

  /** `outlives` hears of the value of each session that is replaced, and says whether it must be kept all the same. */
  set(record: Identity, value: Value, outlives?: (replaced: Value) => boolean): void {
    const { byId } = this;
    for (const start of record.replaces ?? []) {
      const replaced = byId.get(idOf(record, start));
      if (replaced !== undefined && !outlives?.(replaced)) byId.delete(idOf(record, start));
    }
    byId.set(idOf(record, record.start), value);
    if (byId.size > this.limit) byId.delete(byId.keys().next().value ?? '');
  }

  /** Forgets all of the key with this id. It looks at every record, so it is for a collection with a small limit. */
  deleteKey(id: string): void {
    for (const own of this.byId.keys()) if (own.startsWith(`${id} `)) this.byId.delete(own);
  }
}

function idOf({ type, key, percent }: Identity, start: Identity['start']): string {
  return `${keyId(key)} ${type} ${percent ?? ''} ${type === 'window' ? start : ''}`;
}
