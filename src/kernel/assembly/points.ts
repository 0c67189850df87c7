// What stands for src/geometry/points.ts in the files that are compiled both as JavaScript and into the kernel.

/** A hull's corners where they lie in rows, read as x₀, y₀, x₁, y₁, … */
@unmanaged
export class Hull {
  rows: usize;
  length: i32;

  @operator('[]')
  coordinate(index: i32): f64 {
    return load<f64>(this.rows + ((<usize>(index >> 1)) << 5) + ((<usize>(index & 1)) << 3));
  }
}

@unmanaged
export class Size {
  area: f64;
  perimeter: f64;
}
