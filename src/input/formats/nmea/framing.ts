/** Finds each sentence of a line, whatever a logger wrote before or after it. */
export const SENTENCE: RegExp = /[$!]([A-Z][A-Z\d]{3,9},[^*$!]*)(\*[^$!,\s]{0,2})?/g;

export function hasSentence(line: string): boolean {
  return line.search(SENTENCE) >= 0;
}

export function checksumOf(body: string): string {
  let sum = 0;
  for (let i = 0; i < body.length; i++) sum ^= body.charCodeAt(i);
  return `*${sum.toString(16).padStart(2, '0').toUpperCase()}`;
}

export function mayHaveSentence(bytes: Uint8Array): boolean {
  return bytes.includes(0x24) || bytes.includes(0x21);
}
