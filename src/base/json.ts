/** The value of a JSON text, or `undefined` if it is none. */
export function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** JSON that is safe on a terminal: `JSON.stringify` leaves the control characters above 126 as they are. */
export function toJson(value: unknown): string {
  return escapeHighControls(JSON.stringify(value));
}

export function escapeHighControls(json: string): string {
  return json.replace(/[\u007f-\u009f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
