import { quote, UsageError } from '../../base/errors.ts';
import { stepsOf } from '../fields/field.ts';

/** A dotted path such as `'position.lat'`, or a function of the item. With no `Item` it is a path alone. */
export type Accessor<Item, Value> =
  string | ([Item] extends [never] ? never : (item: Item) => Value | null | undefined);

/** For code that takes the accessors of any stream. */
// biome-ignore lint/suspicious/noExplicitAny: no other type lets every function through, and can be given to each
export type AnyItem = any;

export type Read = (item: unknown) => unknown;

/** A value of each item, and what a message calls it. */
export interface Access {
  readonly name: string;
  readonly read: Read;
}

/** `option` is the name by which a function is known. A path also goes through getters, and a feature's properties come first. */
export function accessBy(given: string | ((item: never) => unknown), option: string): Access {
  if (typeof given === 'function') return { name: `{ ${option} }`, read: guarded(given as Read, option) };
  if (typeof given !== 'string')
    throw new UsageError(`for objects, { ${option} } takes a path or a function, not ${quote(given)}`);
  const steps = stepsOf(given);
  const within = (value: Members | undefined): unknown => {
    let part = value?.[given];
    if (part !== undefined || steps.length === 1) return part;
    part = value;
    for (const step of steps) part = (part as Members | undefined)?.[step];
    return part;
  };
  const read = (item: unknown): unknown => {
    const members = item as Members | undefined;
    return (members?.type === 'Feature' ? within(members.properties as Members) : undefined) ?? within(members);
  };
  return { name: given, read };
}

type Members = Readonly<Record<string, unknown>>;

/** A function of the options has thrown, as one does for a message of another shape. */
export class AccessError extends RangeError {}

function guarded(read: Read, option: string): Read {
  return (item) => {
    try {
      return read(item);
    } catch (cause) {
      throw new AccessError(`{ ${option} } fails on it (${Object(cause).message})`, { cause });
    }
  };
}
