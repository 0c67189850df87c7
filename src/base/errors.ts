// Messages and notices name an option as a program would write it: { maxKeys }, or with a value, { header: 'none' }.

/** Wrong options, or input that is ambiguous until an option is given. The command exits with 2. */
export class UsageError extends RangeError {
  override name = 'UsageError';
}

/** A failure of data or I/O. The command exits with 1. */
export class DataError extends Error {
  override name = 'DataError';
}

/** An option in a message, or else a user's text in quotes, which must stay as it is. */
const OPTION_OR_QUOTED = /"(?:[^"\\]|\\.)*"|\{ ([a-z][A-Za-z]*)(?:: (?:'(.*?)'|([\d.]+)))? \}/g;

/** The same message for a user of the command: `{ maxKeys }` becomes `--max-keys`. */
export function asFlags(message: string): string {
  return message.replace(OPTION_OR_QUOTED, (match, name?: string, text?: string, number?: string) => {
    if (name === undefined) return match;
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    const value = text ?? number;
    return value === undefined ? flag : `${flag} ${value}`;
  });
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

/** Joins names for a message, and cuts a long list short. */
export function list(names: readonly string[], most = 40): string {
  const shown = names.slice(0, most).map((name) => (name.length > 60 ? `${name.slice(0, 59)}…` : name));
  return shown.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

/** Spells out the characters by which a user's text could steer a terminal, or break an XML file. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
