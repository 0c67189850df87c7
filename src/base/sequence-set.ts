/** Whole numbers from 1, as the lengths of the runs that are out of the set and in it, by turns. */
export type Runs = readonly number[];

/** The numbers of the messages that a group has counted. They are mostly one long run. */
export class SequenceSet {
  /** Where each run starts, and the number just past it. */
  private readonly edges: number[];

  constructor(runs: Runs = []) {
    let edge = 1;
    this.edges = runs.map((length) => {
      edge += length;
      return edge;
    });
  }

  has(number: number): boolean {
    return this.edgesUpTo(number) % 2 === 1;
  }

  /** The least number from this one on that it lacks. */
  nextLacking(number: number): number {
    const passed = this.edgesUpTo(number);
    return passed % 2 === 1 ? this.edges[passed] : number;
  }

  /** How many numbers it lacks between its first and `last`. */
  lacking(last: number): number {
    const { edges } = this;
    let count = 0;
    for (let i = 1; i < edges.length; i += 2)
      count += Math.max(Math.min(edges[i + 1] ?? last + 1, last + 1) - edges[i], 0);
    return count;
  }

  /** The runs of this set with some more numbers, and with all up to `floor`. */
  with(numbers: readonly number[], floor = 0): Runs {
    const own = this.edges.flatMap((edge, i) => (i % 2 === 0 ? [[edge, this.edges[i + 1]]] : []));
    const ranges = [...own, ...numbers.map((number) => [number, number + 1]), ...(floor > 0 ? [[1, floor + 1]] : [])];
    const edges: number[] = [];
    for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
      if (edges.length > 0 && start <= edges[edges.length - 1]) edges.push(Math.max(edges.pop() ?? end, end));
      else edges.push(start, end);
    }
    return edges.map((edge, i) => edge - (edges[i - 1] ?? 1));
  }

  private edgesUpTo(number: number): number {
    let [low, high] = [0, this.edges.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.edges[middle] <= number) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
