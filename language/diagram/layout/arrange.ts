/** The layout of one connected part, in hops. Points are in the order of the part's nodes. */
import { minBy, unique } from '../../model/collections.js';
import {
  between,
  bounds,
  crosses,
  distanceBetween,
  ORIGIN,
  pointBox,
  type Places,
  type Point,
} from '../geometry.js';
import type { SceneNode } from '../scene.js';
import { classicalScaling } from './classical-scaling.js';
import { isIngress, type ConnectedPart } from './connected-parts.js';
import { jitter } from './jitter.js';
import { majorise, type Body } from './stress.js';

/** Up to this size a walk is drawn in columns, one for each hop, as the drafts draw theirs. */
const MOST_IN_COLUMNS = 30;
const COLUMN_ATTEMPTS = 12;
const ROUNDS = { free: 120, inColumns: 150, aroundKnown: 60 };

/** What an attempt pays on top of its stress. Of equal attempts the first wins. */
const PENALTY = { crossing: 0.3, laterAttempt: 1e-4 };
/** Counting crossings takes the square of this. */
const MOST_LINKS_TO_UNCROSS = 120;

export function arrangeAfresh(part: ConnectedPart): Point[] {
  const { nodes, hopCounts } = part;
  const bodies = classicalScaling(hopCounts).map(freeBody);
  majorise(bodies, hopCounts, ROUNDS.free);
  const turned = turnedToWalk(nodes, bodies);
  const arranged = nodes.length > MOST_IN_COLUMNS ? turned : bestInColumns(part, turned);
  return inReadingOrder(arranged);
}

/** Places the new nodes among those that have a place, each by the nearest of these. */
export function arrangeAround({ nodes, hopCounts }: ConnectedPart, known: Places): Point[] {
  const random = jitter(nodes.length);
  const places = nodes.map(node => known.get(node.id));
  const placed = [...places.keys()].filter(i => places[i]);
  const anchors = places.map((_, i) => {
    const hopsTo = (j: number): number => hopCounts[i]?.[j] ?? 0;
    const nearest = minBy(placed, hopsTo) ?? 0;
    return { point: places[nearest] ?? ORIGIN, hops: hopsTo(nearest) };
  });
  const bodies = anchors.map(({ point: { x, y }, hops }): Body => {
    if (hops === 0) return { x, y, fixedX: true, fixedY: true };
    return freeBody({ x: x + random(), y: y + random() });
  });
  majorise(bodies, hopCounts, ROUNDS.aroundKnown);
  return anchors.map(({ point, hops }, i) => tethered(bodies[i] ?? point, point, hops));
}

/** In a picture that the user has stretched, the other nodes would pull a new one far away. */
function tethered(point: Point, anchor: Point, reach: number): Point {
  const distance = distanceBetween(anchor, point);
  return distance > reach ? between(anchor, point, reach / distance) : point;
}

function freeBody({ x, y }: Point): Body {
  return { x, y, fixedX: false, fixedY: false };
}

/** Turns the picture so that it is read from left to right. */
function turnedToWalk(nodes: readonly SceneNode[], points: readonly Point[]): Point[] {
  const angle = readingAngle(nodes, points);
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

/** The direction of the walk, or with none that of the order of declaration. */
function readingAngle(nodes: readonly SceneNode[], points: readonly Point[]): number {
  const centre = bounds(points.map(pointBox));
  const ingress = points[nodes.findIndex(isIngress)];
  if (!ingress) {
    const [first = ORIGIN] = points;
    return first.x > centre.x ? Math.PI : 0;
  }
  const depths = nodes.map(node => node.depth ?? 0);
  const deepest = Math.max(...depths);
  const end = deepest > 0 ? points[depths.indexOf(deepest)] : undefined;
  const { x, y } = end ?? centre;
  return Math.atan2(y - ingress.y, x - ingress.x);
}

/** Pins the walk's nodes to their columns, and keeps the best of several shakes. */
function bestInColumns(part: ConnectedPart, start: readonly Point[]): Point[] {
  const columns = columnsOf(part);
  const left = start[part.nodes.findIndex(isIngress)]?.x ?? 0;
  const attempts = Array.from({ length: COLUMN_ATTEMPTS }, (_, attempt) => {
    const points = attempt === 0 ? start : shaken(start, attempt + 1);
    const bodies = points.map(({ x, y }, i): Body => {
      const column = columns[i];
      return { x: column ?? x - left, y, fixedX: column !== undefined, fixedY: false };
    });
    const stress = majorise(bodies, part.hopCounts, ROUNDS.inColumns);
    const crossings = countCrossings(part, bodies);
    const score = stress + PENALTY.crossing * crossings + attempt * PENALTY.laterAttempt;
    return { bodies, score };
  });
  return minBy(attempts, attempt => attempt.score)?.bodies ?? [];
}

/** The column of each node that the walk visits, if the walk leaves its ingress. */
function columnsOf({ nodes, hopCounts }: ConnectedPart): (number | undefined)[] {
  const visited = nodes.map(node => node.depth).filter(depth => depth !== undefined);
  const depths = unique(visited).sort((a, b) => a - b);
  if (depths.length < 2) return [];
  const hasLan = nodes.some(node => node.kind === 'lan');
  const hopsFromIngress = hopCounts[nodes.findIndex(isIngress)];
  return nodes.map(({ depth }, i) => {
    if (depth === undefined) return undefined;
    const column = depths.indexOf(depth);
    // A LAN takes a column of its own, so the columns of a walk that crosses one follow the
    // picture's hops.
    return hasLan ? Math.max(column, hopsFromIngress?.[i] ?? 0) : column;
  });
}

/** Flattens the picture by half, and moves each point up or down by as much as a hop. */
function shaken(points: readonly Point[], seed: number): Point[] {
  const random = jitter(seed);
  return points.map(({ x, y }) => ({ x, y: y / 2 + 2 * random() }));
}

/** Each crossing counts for both of its links. */
function countCrossings({ links }: ConnectedPart, points: readonly Point[]): number {
  if (links.length > MOST_LINKS_TO_UNCROSS) return 0;
  const lines = links.map(({ a, b }) => ({ from: points[a] ?? ORIGIN, to: points[b] ?? ORIGIN }));
  let crossings = 0;
  for (const line of lines) crossings += lines.filter(other => crosses(line, other)).length;
  return crossings;
}

/** Mirrors the picture if that puts the nodes declared first on top. */
function inReadingOrder(points: Point[]): Point[] {
  const middle = (points.length - 1) / 2;
  const downwardTrend = points.reduce((sum, { y }, i) => sum + y * (i - middle), 0);
  return downwardTrend < 0 ? points.map(({ x, y }) => ({ x, y: -y })) : points;
}
