// Names with a `*`, which matches any text within one step of a path. The coordinates' name finds the matches. In any other
// name, the first `*` stands for what their first one matched, and so on.
import { quoteName, UsageError } from '../../base/errors.ts';
import { type Field, IN_MATCH, type Match, type Path, type Step, stepsOf, valueAt } from './field.ts';
import { bare, columnOf } from './names.ts';
import type { Sample, Spread } from './sample.ts';

export function countStars(name: string): number {
  return name.split('*').length - 1;
}

function toRegExp(pattern: string, flags = ''): RegExp {
  const pieces = pattern.split('*').map((piece) => piece.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${pieces.join('(.*)')}$`, `s${flags}`);
}

function checkStars(name: string, option: string, most: number): void {
  if (countStars(name) <= most) return;
  throw new UsageError(
    `{ ${option} } ${quoteName(name)} has more * than the coordinates' names; give it at most ${most}`,
  );
}

/** The path from a match along these steps. */
export function pathInMatch(steps: readonly string[]): Path {
  let stars = 0;
  const toStep = (step: string): Step => {
    const first = stars;
    stars += countStars(step);
    if (step === '*') return ({ texts }) => texts[first];
    const [head, ...pieces] = step.split('*');
    return pieces.length === 0
      ? step
      : ({ texts }) => head + pieces.map((piece, i) => texts[first + i] + piece).join('');
  };
  return [IN_MATCH, ...steps.map(toStep)];
}

/** The members and elements of a JSON value that some steps lead to. The last step has a `*`. */
export class MemberSpread implements Spread {
  private readonly steps: readonly string[];
  private readonly tests: (RegExp | undefined)[];
  private readonly path: Path;

  constructor(steps: readonly string[]) {
    this.steps = steps;
    this.tests = steps.map((step) => (step.includes('*') ? toRegExp(step) : undefined));
    this.path = pathInMatch(steps);
  }

  /** True if its matches lie in the elements of the list that these steps lead to. */
  goesThrough(list: readonly string[]): boolean {
    return (
      list.every((name, depth) => this.tests[depth]?.test(name) ?? name === this.steps[depth]) &&
      this.tests[list.length] !== undefined
    );
  }

  matches(record: unknown, within: readonly string[] = []): Match[] {
    const found: Match[] = [];
    const descend = (value: unknown, depth: number, texts: readonly string[]): void => {
      const test = this.tests[depth];
      if (depth === this.steps.length) found.push({ record, texts });
      else if (typeof value !== 'object' || value === null) return;
      else if (!test) descend(valueAt(value, [this.steps[depth]]), depth + 1, texts);
      else {
        for (const name of depth < within.length ? [within[depth]] : Object.keys(value)) {
          const matched = this.steps[depth] === '*' ? [name] : test.exec(name)?.slice(1);
          if (matched) descend(Reflect.get(value, name), depth + 1, [...texts, ...matched]);
        }
      }
    };
    descend(record, 0, []);
    return found;
  }

  field(name: string, option: string): Field {
    checkStars(name, option, countStars(this.steps.join()));
    return { name, path: pathInMatch(stepsOf(name)) };
  }

  placeOf(match: Match): { name: string; value: unknown } {
    const steps = this.path.slice(1).map((step) => (typeof step === 'function' ? step(match) : step));
    return { name: steps.join('.'), value: valueAt(match, this.path) };
  }
}

/** The columns whose whole names fit a pattern, each with what its `*` matched. As with any name, an exact fit comes first. */
export function columnsMatching(fields: readonly Field[], pattern: string): { field: Field; texts: string[] }[] {
  for (const [test, nameOf] of [
    [toRegExp(pattern), (field: Field) => field.name],
    [toRegExp(bare(pattern), 'i'), (field: Field) => bare(field.name)],
  ] as const) {
    const found = fields.flatMap((field) => {
      const texts = field.name.length <= 1000 ? test.exec(nameOf(field))?.slice(1) : undefined;
      return texts ? { field, texts } : [];
    });
    if (found.length > 0) return found;
  }
  return [];
}

/** The groups of a wide table's columns. Each is a match in every row. */
export class ColumnSpread implements Spread {
  private readonly fields: readonly Field[];
  private readonly groups: ReadonlyMap<readonly string[], Field>;

  constructor(fields: readonly Field[], groups: readonly { field: Field; texts: string[] }[]) {
    this.fields = fields;
    this.groups = new Map(groups.map(({ field, texts }) => [texts, field]));
  }

  /** The first rows, as matches. */
  sampleOf(rows: readonly unknown[]): Sample {
    const fields = this.fields.map((field) => ({ ...field, path: [IN_MATCH, ...field.path] }));
    const some = rows.slice(0, Math.ceil(20_000 / this.groups.size));
    return { fields, records: some.flatMap((row) => this.matches(row)), closed: true, spread: this };
  }

  matches(record: unknown): Match[] {
    return Array.from(this.groups.keys(), (texts) => ({ record, texts }));
  }

  field(name: string, option: string): Field | undefined {
    const [first] = this.groups.keys();
    checkStars(name, option, first.length);
    const found = columnsMatching(this.fields, name);
    const byTexts = new Map(found.map(({ field, texts }) => [texts.join('\n'), field]));
    if (found.length === 0) return undefined;
    if (byTexts.size < found.length) {
      throw new UsageError(
        `{ ${option} } ${quoteName(name)} fits columns of the same name; give each a name of its own`,
      );
    }
    const columns = new Map<readonly string[], number>();
    for (const texts of this.groups.keys()) {
      const field = byTexts.get(texts.slice(0, countStars(name)).join('\n'));
      columns.set(texts, field ? (columnOf(field) ?? -1) : -1);
    }
    const [{ field }] = found;
    return { name, heading: field.heading ?? field.name, path: [IN_MATCH, ({ texts }) => columns.get(texts) ?? -1] };
  }

  placeOf({ record, texts }: Match): { name: string; value: unknown } {
    return { name: this.groups.get(texts)?.name ?? '', value: record };
  }
}

/** The name of the first coordinate, if it has a `*` and is no field's very name. */
export function patternIn(names: readonly string[] | undefined, fields: readonly Field[]): string | undefined {
  const patterns = names?.filter((name) => name.includes('*') && !fields.some((field) => field.name === name)) ?? [];
  if (patterns.length === 0) return undefined;
  if (patterns.length === names?.length && patterns.every((name) => countStars(name) === countStars(patterns[0]))) {
    return patterns[0];
  }
  throw new UsageError(`${names?.map(quoteName).join(' and ')} differ in their number of *; give both as many`);
}
