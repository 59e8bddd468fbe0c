/** Stress majorisation: moves points so that their distances approach the graph's. */
import type { Point } from '../geometry.js';
import type { HopCounts } from './connected-parts.js';

export interface Body extends Point {
  fixedX: boolean;
  fixedY: boolean;
}

/** Stands in for the distance between two bodies on one point, which cannot be divided by. */
const NEARLY_ZERO = 1e-6;

/** Moves the bodies of one connected part, and returns the stress that is left. */
export function majorise(bodies: readonly Body[], hopCounts: HopCounts, rounds: number): number {
  let stress = 0;
  for (let round = 0; round < rounds; round++) stress = moveEach(bodies, hopCounts);
  return stress;
}

/**
 * Every other body would have this one at just the wanted distance from itself. It moves to the
 * mean of those places, in which near neighbours weigh most.
 */
function moveEach(bodies: readonly Body[], hopCounts: HopCounts): number {
  let stress = 0;
  for (const [i, body] of bodies.entries()) {
    if (body.fixedX && body.fixedY) continue;
    const hops = hopCounts[i] as Float64Array;
    let sumX = 0;
    let sumY = 0;
    let weights = 0;
    for (let j = 0; j < bodies.length; j++) {
      if (j === i) continue;
      const other = bodies[j] as Body;
      const wanted = hops[j] as number;
      const dx = body.x - other.x;
      const dy = body.y - other.y;
      const actual = Math.sqrt(dx * dx + dy * dy) || NEARLY_ZERO;
      const weight = 1 / (wanted * wanted);
      sumX += weight * (other.x + (wanted * dx) / actual);
      sumY += weight * (other.y + (wanted * dy) / actual);
      weights += weight;
      stress += weight * (actual - wanted) ** 2;
    }
    if (weights === 0) continue;
    if (!body.fixedX) body.x = sumX / weights;
    if (!body.fixedY) body.y = sumY / weights;
  }
  return stress;
}
