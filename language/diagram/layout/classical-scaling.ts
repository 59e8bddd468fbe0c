/** A start for a layout that is already untangled: classical scaling, by power iteration. */
import type { Point } from '../geometry.js';
import type { HopCounts } from './connected-parts.js';
import { jitter } from './jitter.js';

type Vector = readonly number[];

const ROUNDS = 30;
/** In hops. It parts nodes that have the same neighbours, which would else lie on one point. */
const SHAKE = 0.1;

export function classicalScaling(hopCounts: HopCounts): Point[] {
  const random = jitter(1);
  const xs = mainAxis(hopCounts, { start: hopCounts.map(random) });
  const ys = mainAxis(hopCounts, { start: hopCounts.map(random), across: xs });
  return xs.map((x, i) => ({ x: x + SHAKE * random(), y: (ys[i] ?? 0) + SHAKE * random() }));
}

/** Each node's place on the axis that spreads them most, of those at right angles to `across`. */
function mainAxis(
  hopCounts: HopCounts,
  { start, across }: { start: Vector; across?: Vector },
): Vector {
  let eigenvector = centred(start);
  let eigenvalue = 1;
  for (let round = 0; round < ROUNDS; round++) {
    const product = timesGramMatrix(hopCounts, eigenvector);
    const next = across ? withoutComponent(product, across) : product;
    eigenvalue = Math.sqrt(dot(next, next)) || 1;
    eigenvector = next.map(value => value / eigenvalue);
  }
  return eigenvector.map(value => value * Math.sqrt(eigenvalue));
}

/** The matrix is minus half of the squared distances, centred. `vector` is centred already. */
function timesGramMatrix(hopCounts: HopCounts, vector: Vector): Vector {
  const product = hopCounts.map(row =>
    row.reduce((sum, hops, j) => sum - 0.5 * hops * hops * (vector[j] ?? 0), 0),
  );
  return centred(product);
}

function withoutComponent(vector: Vector, along: Vector): Vector {
  const share = dot(vector, along) / (dot(along, along) || 1);
  return vector.map((value, i) => value - share * (along[i] ?? 0));
}

function centred(vector: Vector): Vector {
  const mean = vector.reduce((sum, value) => sum + value, 0) / vector.length;
  return vector.map(value => value - mean);
}

function dot(a: Vector, b: Vector): number {
  return a.reduce((sum, value, i) => sum + value * (b[i] ?? 0), 0);
}
