/** Finds each sentence of a line, whatever a logger wrote before or after it. */
const SENTENCE: RegExp = /[$!]([A-Z][A-Z\d]{3,9},[^*$!]*)(\*[^$!,\s]{0,2})?/g;

export function hasSentence(line: string): boolean {
  return line.search(SENTENCE) >= 0;
}

export function checksumOf(body: string): string {
  let sum = 0;
  for (let i = 0; i < body.length; i++) sum ^= body.charCodeAt(i);
  return `*${sum.toString(16).padStart(2, '0').toUpperCase()}`;
}

/** The sentences of a line, each without its `$` and its checksum, or with what is wrong with that. */
export function sentencesOf(line: string): { body: string; fault?: string }[] {
  return Array.from(line.matchAll(SENTENCE), ([, body, given]) => {
    const expected = checksumOf(body);
    if (given === undefined || given.toUpperCase() === expected) return { body: body.trim() };
    return {
      body,
      fault: `its checksum is ${given}, but its text gives ${expected}; check the link's speed and cable`,
    };
  });
}

export function mayHaveSentence(bytes: Uint8Array): boolean {
  return bytes.includes(0x24) || bytes.includes(0x21);
}
