/** Where each node goes. */
import { groupBy, minBy } from '../model/collections.js';
import { bounds, crosses, overlaps, type Box, type Point, type Size } from './geometry.js';
import { isLarge, nodeSize, packetSize } from './metrics.js';
import type { Scene, SceneNode } from './scene.js';
import { classicalScaling, hopDistances, jitter, majorise, type Body } from './stress.js';

export type Places = ReadonlyMap<string, Point>;

/** One connected part, with its links as pairs of indexes into `nodes`. */
interface Part {
  nodes: SceneNode[];
  edges: [number, number][];
  distances: Float64Array[];
}

/** Up to this size a walk is drawn in columns, one for each hop, as the drafts draw theirs. */
const MOST_IN_COLUMNS = 30;
const ATTEMPTS = 12;

/** Nodes in `known` stay where they are. */
export function layOut(scene: Scene, known: Places = new Map()): Map<string, Point> {
  const large = isLarge(scene);
  const sizes = scene.nodes.map(node => nodeSize(node, large));
  const unit = unitOf(scene, sizes);
  const places = new Map<string, Point>();
  const loose: Part[] = [];
  for (const part of partsOf(scene)) {
    if (part.nodes.some(node => known.has(node.id)))
      extend(part, known, unit).forEach((point, i) => places.set(part.nodes[i]?.id ?? '', point));
    else loose.push(part);
  }
  pack(
    loose.map(part => ({
      part,
      points: arrange(part).map(({ x, y }) => ({ x: x * unit.width, y: y * unit.height })),
    })),
    places,
    unit,
  );
  const boxes = scene.nodes.map((node, i) => ({
    x: 0,
    y: 0,
    ...places.get(node.id),
    ...(sizes[i] as Size),
    fixed: known.has(node.id),
  }));
  separate(boxes, large ? 14 : 30);
  return new Map(
    scene.nodes.map((node, i) => [
      node.id,
      known.get(node.id) ?? { x: Math.round(boxes[i]?.x ?? 0), y: Math.round(boxes[i]?.y ?? 0) },
    ]),
  );
}

/** The length of one hop: room for a typical node and a stack. */
function unitOf(scene: Scene, sizes: readonly Size[]): Size {
  const typical = (values: number[]): number =>
    values.sort((a, b) => a - b)[Math.floor(values.length * 0.6)] ?? 0;
  const packets = scene.hops.map(hop => packetSize(hop.packet));
  const width = typical(sizes.map(size => size.width));
  if (isLarge(scene)) return { width: width + 45, height: 78 };
  return {
    width: Math.min(260, width + Math.max(52, typical(packets.map(size => size.width))) + 12),
    height: Math.max(
      120,
      typical(sizes.map(size => size.height)) + typical(packets.map(size => size.height)) + 65,
    ),
  };
}

function partsOf({ nodes, links }: Scene): Part[] {
  const index = new Map(nodes.map((node, i) => [node.id, i]));
  const pairs = links.map((link): [number, number] => [
    index.get(link.a) ?? 0,
    index.get(link.b) ?? 0,
  ]);
  const neighbours = nodes.map((): number[] => []);
  for (const [a, b] of pairs) {
    neighbours[a]?.push(b);
    neighbours[b]?.push(a);
  }
  const distances = hopDistances(neighbours);
  const parts = [
    ...groupBy(nodes.keys(), i =>
      distances[i]?.findIndex(distance => distance < Infinity),
    ).values(),
  ].map((members): Part => ({
    nodes: members.map(i => nodes[i] as SceneNode),
    edges: pairs
      .filter(([a]) => (distances[a]?.[members[0]] ?? Infinity) < Infinity)
      .map(([a, b]) => [members.indexOf(a), members.indexOf(b)]),
    distances: members.map(i => Float64Array.from(members, j => distances[i]?.[j] ?? 0)),
  }));
  const walked = (part: Part): number => Number(part.nodes.some(node => node.depth === 0));
  return parts.sort((a, b) => walked(b) - walked(a) || b.nodes.length - a.nodes.length);
}

/** A fresh layout of one part, in hops. */
function arrange(part: Part): Point[] {
  const { nodes, distances } = part;
  const free = classicalScaling(distances).map((point): Body => ({
    ...point,
    fixedX: false,
    fixedY: false,
  }));
  majorise(free, distances, 120);
  const turned = turnToWalk(nodes, free);
  return inReadingOrder(nodes.length > MOST_IN_COLUMNS ? turned : bestInColumns(part, turned));
}

/** Turns the picture so that the walk, or with none the order of declaration, runs from left to right. */
function turnToWalk(nodes: readonly SceneNode[], points: readonly Point[]): Point[] {
  const ingress = points[nodes.findIndex(node => node.depth === 0)];
  const centre = bounds(points.map(point => ({ ...point, width: 0, height: 0 })));
  const deepest = minBy(nodes.keys(), i => -(nodes[i]?.depth ?? 0)) ?? 0;
  const far = nodes[deepest]?.depth ? (points[deepest] as Point) : centre;
  const angle = ingress
    ? Math.atan2(far.y - ingress.y, far.x - ingress.x)
    : (points[0]?.x ?? 0) > centre.x
      ? Math.PI
      : 0;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

function bestInColumns({ nodes, edges, distances }: Part, start: readonly Point[]): Point[] {
  const depths = [...new Set(nodes.flatMap(node => node.depth ?? []))].sort((a, b) => a - b);
  const ingress = nodes.findIndex(node => node.depth === 0);
  const left = start[ingress]?.x ?? 0;
  // A LAN takes a column of its own, so the columns of a walk that crosses one follow the picture's hops.
  const hasLan = nodes.some(node => node.kind === 'lan');
  const column = (i: number): number | undefined => {
    const depth = nodes[i]?.depth;
    return depth === undefined || depths.length < 2
      ? undefined
      : Math.max(depths.indexOf(depth), hasLan ? (distances[ingress]?.[i] ?? 0) : 0);
  };
  const attempts = Array.from({ length: ATTEMPTS }, (_, seed) => {
    const random = jitter(seed + 1);
    const bodies = start.map(({ x, y }, i): Body => ({
      x: column(i) ?? x - left,
      y: seed === 0 ? y : y / 2 + 2 * random(),
      fixedX: column(i) !== undefined,
      fixedY: false,
    }));
    const stress = majorise(bodies, distances, 150);
    const lines = edges.map(([a, b]) => [bodies[a], bodies[b]] as [Body, Body]);
    const crossings =
      lines.length > 120
        ? 0
        : lines.reduce((sum, line) => sum + lines.filter(other => crosses(line, other)).length, 0);
    return { bodies, score: stress + 0.3 * crossings + seed * 1e-4 };
  });
  return minBy(attempts, attempt => attempt.score)?.bodies ?? [];
}

/** Mirrors the picture if that puts the nodes declared first on top. */
function inReadingOrder(points: readonly Point[]): Point[] {
  const middle = (points.length - 1) / 2;
  const sign = points.reduce((sum, { y }, i) => sum + y * (i - middle), 0) < 0 ? -1 : 1;
  return points.map(({ x, y }) => ({ x, y: y * sign }));
}

/** Places the new nodes of a part among those that have a place. */
function extend({ nodes, distances }: Part, known: Places, unit: Size): Point[] {
  const random = jitter(nodes.length);
  const placed = [...nodes.keys()].filter(i => known.has(nodes[i]?.id ?? ''));
  const bodies = nodes.map((node, i): Body => {
    const fixed = known.has(node.id);
    const anchor = fixed ? node : nodes[minBy(placed, j => distances[i]?.[j] ?? 0) ?? 0];
    const { x = 0, y = 0 } = known.get(anchor?.id ?? '') ?? {};
    return {
      x: x / unit.width + (fixed ? 0 : random()),
      y: y / unit.height + (fixed ? 0 : random()),
      fixedX: fixed,
      fixedY: fixed,
    };
  });
  majorise(bodies, distances, 60);
  return bodies.map(({ x, y }) => ({ x: x * unit.width, y: y * unit.height }));
}

/** Sets separate parts in rows, below whatever has a place. */
function pack(
  parts: readonly { part: Part; points: Point[] }[],
  places: Map<string, Point>,
  unit: Size,
): void {
  const extent = (points: Iterable<Point>): Box =>
    bounds(Array.from(points, point => ({ ...point, ...unit })));
  const taken = extent(places.values());
  const boxes = parts.map(({ points }) => extent(points));
  const rowWidth = Math.max(
    taken.width,
    4 * unit.width,
    Math.sqrt(1.5 * boxes.reduce((area, box) => area + box.width * box.height, 0)),
  );
  const left = taken.x - taken.width / 2;
  let [x, top, bottom] = [0, taken.y + taken.height / 2, taken.y + taken.height / 2];
  parts.forEach(({ part, points }, k) => {
    const box = boxes[k] as Box;
    if (x > 0 && x + box.width > rowWidth) [x, top] = [0, bottom];
    points.forEach((point, i) =>
      places.set(part.nodes[i]?.id ?? '', {
        x: point.x - box.x + box.width / 2 + left + x,
        y: point.y - box.y + box.height / 2 + top,
      }),
    );
    x += box.width;
    bottom = Math.max(bottom, top + box.height);
  });
}

/** Pushes overlapping boxes apart. Whatever still overlaps after that moves down to free room. */
function separate(boxes: readonly (Box & { fixed: boolean })[], gap: number): void {
  for (let round = 0, moving = true; moving && round < 150; round++) {
    moving = false;
    for (const [i, a] of boxes.entries()) {
      for (let j = 0; j < i; j++) {
        const b = boxes[j] as typeof a;
        if ((a.fixed && b.fixed) || !overlaps(a, b, gap)) continue;
        moving = true;
        const needed = {
          x: (a.width + b.width) / 2 + gap - Math.abs(a.x - b.x),
          y: (a.height + b.height) / 2 + gap - Math.abs(a.y - b.y),
        };
        const axis = needed.x < needed.y ? 'x' : 'y';
        const push =
          ((needed[axis] + 1) * (a[axis] < b[axis] ? -1 : 1)) / (a.fixed || b.fixed ? 1 : 2);
        if (!a.fixed) a[axis] += push;
        if (!b.fixed) b[axis] -= push;
      }
    }
  }
  for (const box of boxes)
    while (!box.fixed && boxes.some(other => other !== box && overlaps(box, other, 4))) box.y += 10;
}
