import type { Condition } from '../input/values/conditions.ts';
import { plainNumber } from '../input/values/numbers.ts';
import type { CommandRecord } from '../model/records.ts';
import { columnNamed } from './columns.ts';

/** Makes the test of `where` on records. A field is a dotted path in the record, or one of `keyFields`. */
export function recordFilter(
  conditions: readonly Condition[],
  keyFields: readonly string[],
): (record: CommandRecord) => boolean {
  const tests = conditions.map((condition) => ({ condition, column: columnNamed(condition.field, keyFields) }));
  return (record) =>
    tests.every(({ condition, column }) => {
      const text = String(column.valueIn(record) ?? '');
      return condition.holds(condition.numeric ? plainNumber(text) : text);
    });
}
