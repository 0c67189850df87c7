import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';

const PACKED = /\.(gz|bz2|xz|zst|zip)$/;

/**
 * The rotated copies of a file that were last written after a time, oldest first. They are called as logrotate and its
 * like call them: `gps.csv.1`, `gps.csv-20260203` or `gps.1.csv`.
 */
export function rotationsAfter(path: string, time: number): { path: string; packed: boolean }[] {
  const [folder, name, extension] = [dirname(path), basename(path), extname(path)];
  const stem = basename(path, extension);
  const isRotation = (given: string): boolean => {
    const other = given.replace(PACKED, '');
    if (other.startsWith(name)) return /^[._-]\d[\d._T-]*$/.test(other.slice(name.length));
    // `gps-2.csv` and `gps_2.csv` are more likely those of another device.
    const middle = other.slice(stem.length, other.length - extension.length);
    return (
      other.startsWith(stem) && other.endsWith(extension) && /^(\.\d+|[._-]\d{4}-?\d\d-?\d\d[\d._T-]*)$/.test(middle)
    );
  };
  return namesIn(folder)
    .filter(isRotation)
    .map((other) => join(folder, other))
    .map((other) => ({
      path: other,
      packed: PACKED.test(other),
      written: statSync(other, { throwIfNoEntry: false })?.mtimeMs ?? 0,
    }))
    .filter(({ written }) => written > time)
    .sort((a, b) => a.written - b.written);
}

/** A file may be readable in a folder that is not. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
