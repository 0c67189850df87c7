import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { UsageError } from '../../src/base/errors.ts';
import { tryParse } from '../../src/base/json.ts';

/** In `--output *.csv`, the shell makes the first input the flag's value. Such a file starts as the next input does. */
export function refuseLookAlike(output: string, [input]: readonly string[]): void {
  const shape = shapeOf(output);
  if (shape === undefined || input === undefined || shape !== shapeOf(input)) return;
  throw new UsageError(
    `--output ${output} would overwrite a file that looks like the input ${input}; name another, or remove it`,
  );
}

/** A file's header, or the field names of its first line of JSON. A file of our own records has none. */
function shapeOf(path: string): string | undefined {
  const line = firstLine(path);
  if (!line || /^.?\{"type":"(running|window|alert|trailing|Feature)/.test(line)) return undefined;
  const record = tryParse(line);
  return typeof record === 'object' && record !== null ? Object.keys(record).join() : line;
}

function firstLine(path: string): string | undefined {
  try {
    if (!statSync(path).isFile()) return undefined;
    const fd = openSync(path, 'r');
    const head = Buffer.alloc(2 ** 14);
    const text = head.toString('utf8', 0, readSync(fd, head));
    closeSync(fd);
    return text.split('\n')[0];
  } catch {
    // Whatever opens it will say what is wrong.
    return undefined;
  }
}
