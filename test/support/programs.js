import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'vitest';

export function findProgram(name) {
  const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** `test`, for tests that run these programs. Without one they are skipped, unless REQUIRE_PROGRAMS is set. */
export function testWith(...names) {
  const missing = names.filter((name) => !findProgram(name)).join(', ');
  if (missing === '') return test;
  if (process.env.REQUIRE_PROGRAMS) throw new Error(`these tests need ${missing}`);
  process.stderr.write(`Skipping the tests that need ${missing}, which is not installed.\n`);
  return test.skip;
}
