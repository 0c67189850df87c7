/** What a hull belongs to: one field's text, or the texts of several. */
export type Key = string | readonly string[];

/** A record's `key` field, which is left out where there is no key. */
export function keyField(key: Key | undefined): { key?: Key } {
  return key === undefined ? {} : { key };
}

/** A text that tells keys apart, for maps. */
export function keyId(key: Key | undefined): string {
  return JSON.stringify(key ?? null);
}
