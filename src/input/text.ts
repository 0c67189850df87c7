export const NEWLINE = 10;
export const RETURN = 13;

const utf8: TextDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const encoder: TextEncoder = new TextEncoder();
let legacy: TextDecoder | undefined;

export function encodeText(text: string): Uint8Array {
  return encoder.encode(text);
}

/**
 * Decodes UTF-8, and reads any run of bytes that is not UTF-8 as Windows-1252. The choice depends on the run alone,
 * so a cell reads the same whether it is decoded by itself, with its line or with its chunk.
 */
export function decodeText(bytes: Uint8Array): string {
  return tryUtf8(bytes) ?? decodeRuns(bytes);
}

export function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeRuns(bytes: Uint8Array): string {
  legacy ??= new TextDecoder('windows-1252');
  // Some versions of Node take Windows-1252 for Latin-1, except when streaming. Each byte gives one character.
  return legacy
    .decode(bytes, { stream: true })
    .replace(/[^\0-\x7f]{2,}/g, (run, at: number) =>
      bytes[at] >= 0xc2 && bytes[at + 1] < 0xc0 ? (tryUtf8(bytes.subarray(at, at + run.length)) ?? run) : run,
    );
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}

/** A copy, also of a Node buffer, whose `slice` would give a view. */
export function copyBytes(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

export function isBlankOrComment(line: string): boolean {
  return /^\s*(#|$)/.test(line);
}

/** Each byte as one character, for signatures. */
export function asCharacters(bytes: Uint8Array): string {
  return String.fromCharCode.apply(null, bytes as unknown as number[]);
}
