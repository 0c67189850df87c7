// Messages and notices name an option as a program would write it: { maxKeys }, or with a value, { header: 'none' }.

/**
 * Wrong options, or input that is ambiguous until an option is given. The command exits with 2.
 *
 * @example
 * of('a x,a y,b x,b y\n1,2,3,4\n').pipe(parsePoints(), catchError((error) => of(error instanceof UsageError))); // true
 */
export class UsageError extends RangeError {
  override name = 'UsageError';
}

/**
 * A failure of data or I/O. The command exits with 1.
 *
 * @example
 * readPoints('missing.csv').pipe(catchError((error) => of(error instanceof DataError))); // true
 */
export class DataError extends Error {
  override name = 'DataError';
}

const OPTION = String.raw`([a-z][A-Za-z]*)(?:: ('(?:[^'\\]|\\.)*'|[\d.]+|true|false))?`;

/** Options in a message, or else a user's text in quotes, which must stay as it is. */
const OPTIONS_OR_QUOTED = new RegExp(String.raw`"(?:[^"\\]|\\.)*"|\{ ${OPTION}(?:, ${OPTION})* \}`, 'gs');

/** The same message for a user of the command: `{ maxKeys }` becomes `--max-keys`. Values are fit for a shell. */
export function asFlags(message: string): string {
  return message.replace(OPTIONS_OR_QUOTED, (match) => {
    if (match.startsWith('"')) return match;
    return Array.from(match.matchAll(new RegExp(OPTION, 'gs')), ([, name, value]) => asFlag(name, value)).join(' ');
  });
}

function asFlag(name: string, value = 'true'): string {
  const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  if (value === 'true') return `--${flag}`;
  if (value === 'false') return `--no-${flag}`;
  return `--${flag} ${forShell(value.replace(/^'|'$/g, '').replace(/\\(.)/gs, '$1'))}`;
}

/** A word that a POSIX shell passes on as it is. */
export function forShell(text: string): string {
  // A comma or a stop that stood alone would look like part of the sentence.
  return /^(?![,.:]+$)[\p{L}\d_@%+:,./-]+$/u.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

/** Options with their values, for a message. They can be pasted into a program, and once they are flags, into a shell. */
export function asOptions(values: Readonly<Record<string, string | boolean>>): string {
  const literal = (value: string | boolean): string =>
    typeof value === 'string' ? `'${value.replace(/['\\]/g, '\\$&')}'` : `${value}`;
  const members = Object.entries(values).map(([name, value]) => `${name}: ${literal(value)}`);
  return `{ ${members.join(', ')} }`;
}

/** Shows a user's value in a message: in quotes, on one line, and short. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' || typeof value === 'bigint' ? String(value) : describe(value);
  if (text.length <= 60) return text;
  return typeof value === 'string' ? `${text.slice(0, 58)}…"` : `${text.slice(0, 59)}…`;
}

function describe(value: unknown): string {
  try {
    return JSON.stringify(value) ?? String(value);
  } catch {
    return 'a deeply nested value';
  }
}

/** Only what is longer than any real name is cut. */
const LONGEST_NAME = 1000;

/** Shows the name of a field or a key: in quotes, and whole. */
export function quoteName(name: string | readonly string[]): string {
  return JSON.stringify(
    typeof name === 'string' && name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name,
  );
}

/** Joins names for a message, and leaves out the end of a long list. */
export function list(names: readonly string[], most = 40): string {
  const shown = names
    .slice(0, most)
    .map((name) => (/["{,]/.test(name) || name.length > LONGEST_NAME ? quoteName(name) : name));
  return shown.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

/** Joins what a user may choose from, each once. */
export function choices(all: readonly string[], most = 40): string {
  const distinct = [...new Set(all)];
  const more = distinct.length > most ? [`${distinct.length - most} more`] : [];
  return [...distinct.slice(0, most), ...more].join(' or ');
}

/** Spells out the characters by which a user's text could steer a terminal, or break an XML file. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Makes sure that a message names its input. */
export function placed(name: string, error: unknown): unknown {
  const ours = error instanceof UsageError || error instanceof DataError;
  if (
    ours &&
    !error.message.startsWith(`${name}:`) &&
    !error.message.startsWith(`${name}/`) &&
    !error.message.startsWith('cannot ')
  ) {
    error.message = `${name}: ${error.message}`;
  }
  return error;
}
