import { readFileSync } from 'node:fs';

export const savedCount = (path) =>
  JSON.parse(readFileSync(path, 'utf8')).state.hulls.keys.reduce((sum, { count }) => sum + count, 0);

/** The last word on each key and window. */
export function truth(records) {
  const last = new Map();
  for (const { revision, replaces = [], final, ...record } of records) {
    for (const start of replaces) last.delete(`${record.key} ${start}`);
    last.set(`${record.key} ${record.start}`, record);
  }
  return Object.fromEntries(last);
}
