/** Where a record stands. Readers reuse one for every record, so whoever keeps it must {@link pin} it. */
export interface Place {
  readonly input: string;
  readonly line: number;
  /** For a record within a record: which one. */
  readonly part?: string;
  readonly text: string;
}

export function pin({ input, line, part, text }: Place): Place {
  return { input, line, part, text };
}
