/** Where a record stands. Readers reuse one for every record, so whoever keeps it must {@link pin} it. */
export interface Place {
  readonly input: string;
  readonly line: number;
  readonly text: string;
}

export function pin({ input, line, text }: Place): Place {
  return { input, line, text };
}
