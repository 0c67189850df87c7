export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  // Node's own is ten times as fast.
  if (typeof Buffer === 'function') return new Uint8Array(Buffer.from(text, 'base64'));
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}
