import type { EngineOptions } from '../algorithms/engine.ts';
import type { FilterOptions } from './filter/extremes.ts';

/** How a hull is found. None of these changes the result. */
export interface HullOptions extends EngineOptions, FilterOptions {
  /** `false` does without WebAssembly. */
  simd?: boolean;
}

export interface VertexLimit {
  /** Keeps at most so many vertices, from 3 up, and adds a `tolerance` to each record. */
  maxVertices?: number;
}
