/** Stress majorisation: places points so that their distances approach the graph's. */
import type { Point } from './geometry.js';

export interface Body extends Point {
  fixedX: boolean;
  fixedY: boolean;
}

/** Hop counts between all pairs; `Infinity` between separate parts. */
export function hopDistances(neighbours: readonly (readonly number[])[]): Float64Array[] {
  return neighbours.map((_, source) => {
    const distances = new Float64Array(neighbours.length).fill(Infinity);
    distances[source] = 0;
    const queue = [source];
    for (const vertex of queue) {
      for (const next of neighbours[vertex] ?? []) {
        if (distances[next] !== Infinity) continue;
        distances[next] = (distances[vertex] as number) + 1;
        queue.push(next);
      }
    }
    return distances;
  });
}

/** Numbers from -0.5 to 0.5 that depend on the seed alone, so that one network always gets one picture. */
export function jitter(seed: number): () => number {
  let state = seed * 7919 + 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5;
}

/** A start that is already untangled: classical scaling, by power iteration. */
export function classicalScaling(distances: readonly Float64Array[]): Point[] {
  const random = jitter(1);
  const count = distances.length;
  const dot = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((sum, value, i) => sum + value * (b[i] as number), 0);
  const centred = (vector: number[]): number[] => {
    const mean = vector.reduce((sum, value) => sum + value, 0) / count;
    return vector.map(value => value - mean);
  };
  const axis = (other: readonly number[] | undefined): number[] => {
    let vector = centred(distances.map(random));
    let eigenvalue = 1;
    for (let round = 0; round < 30; round++) {
      const current = vector;
      const next = centred(
        distances.map(row =>
          row.reduce(
            (sum, distance, j) => sum - 0.5 * distance * distance * (current[j] as number),
            0,
          ),
        ),
      );
      const share = other ? dot(next, other) / (dot(other, other) || 1) : 0;
      const free = next.map((value, i) => value - share * (other?.[i] ?? 0));
      eigenvalue = Math.sqrt(dot(free, free)) || 1;
      vector = free.map(value => value / eigenvalue);
    }
    return vector.map(value => value * Math.sqrt(eigenvalue));
  };
  const xs = axis(undefined);
  return axis(xs).map((y, i) => ({ x: (xs[i] as number) + 0.1 * random(), y: y + 0.1 * random() }));
}

/** Moves the bodies, and returns the stress that is left. */
export function majorise(
  bodies: readonly Body[],
  distances: readonly Float64Array[],
  rounds: number,
): number {
  let stress = 0;
  for (let round = 0; round < rounds; round++) {
    stress = 0;
    for (const [i, body] of bodies.entries()) {
      if (body.fixedX && body.fixedY) continue;
      const row = distances[i] as Float64Array;
      let [x, y, weights] = [0, 0, 0];
      for (let j = 0; j < bodies.length; j++) {
        const wanted = row[j] as number;
        if (j === i || wanted === Infinity) continue;
        const other = bodies[j] as Body;
        const dx = body.x - other.x;
        const dy = body.y - other.y;
        const actual = Math.sqrt(dx * dx + dy * dy) || 1e-6;
        const weight = 1 / (wanted * wanted);
        x += weight * (other.x + (wanted * dx) / actual);
        y += weight * (other.y + (wanted * dy) / actual);
        weights += weight;
        stress += weight * (actual - wanted) ** 2;
      }
      if (weights > 0 && !body.fixedX) body.x = x / weights;
      if (weights > 0 && !body.fixedY) body.y = y / weights;
    }
  }
  return stress;
}
