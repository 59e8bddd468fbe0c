/** Where each node goes. Each connected part is laid out in hops, and then scaled to pixels. */
import { scaleOf, type Scale } from '../captions.js';
import { ORIGIN, type Places, type Point, type Size } from '../geometry.js';
import type { Scene } from '../scene.js';
import { nodeSize } from '../sizes.js';
import { arrangeAfresh, arrangeAround } from './arrange.js';
import { spreadColumns, stackRooms } from './columns.js';
import { connectedParts, type ConnectedPart } from './connected-parts.js';
import { packInRows } from './pack.js';
import { separate } from './separate.js';

/** The least room between two nodes. */
const NODE_GAP: Record<Scale, number> = { small: 26, large: 14 };

/** One hop of a large picture leaves this much room beside a node, and is this high. */
const LARGE_HOP = { spareWidth: 45, height: 78 };
const SMALL_HOP = {
  leastStackWidth: 30,
  spareWidth: 22,
  mostWidth: 260,
  spareHeight: 42,
  leastHeight: 96,
};
/** The share of sizes that are no larger than the typical one. */
const TYPICAL_SHARE = 0.6;

/** Nodes in `known` stay where they are. */
export function layOut(scene: Scene, known: Places = new Map()): Map<string, Point> {
  const scale = scaleOf(scene);
  const nodes = scene.nodes.map(node => ({ id: node.id, size: nodeSize(node, scale) }));
  const sizes = nodes.map(node => node.size);
  const centres = placeParts(scene, known, hopSize(scene, sizes));
  const boxes = nodes.map(({ id, size }) => {
    const { x, y } = centres.get(id) ?? ORIGIN;
    return { id, x, y, ...size, fixed: known.has(id) };
  });
  separate(boxes, NODE_GAP[scale]);
  return new Map(boxes.map(box => [box.id, known.get(box.id) ?? toWholePixels(box)]));
}

function toWholePixels({ x, y }: Point): Point {
  return { x: Math.round(x), y: Math.round(y) };
}

/** The length of one hop: room for a typical node and a stack. */
function hopSize(scene: Scene, nodeSizes: readonly Size[]): Size {
  const node = typicalSize(nodeSizes);
  if (scaleOf(scene) === 'large') {
    return { width: node.width + LARGE_HOP.spareWidth, height: LARGE_HOP.height };
  }
  const stack = typicalSize(stackRooms(scene).map(({ size }) => size));
  const stackWidth = Math.max(SMALL_HOP.leastStackWidth, stack.width);
  return {
    width: Math.min(SMALL_HOP.mostWidth, node.width + stackWidth + SMALL_HOP.spareWidth),
    height: Math.max(SMALL_HOP.leastHeight, node.height + stack.height + SMALL_HOP.spareHeight),
  };
}

function typicalSize(sizes: readonly Size[]): Size {
  return {
    width: typical(sizes.map(size => size.width)),
    height: typical(sizes.map(size => size.height)),
  };
}

function typical(values: readonly number[]): number {
  const ascending = values.toSorted((a, b) => a - b);
  return ascending[Math.floor(values.length * TYPICAL_SHARE)] ?? 0;
}

/** A part that has a known node grows around it. The others are set out afresh, below those. */
function placeParts(scene: Scene, known: Places, hop: Size): Places {
  const inHops = ({ x, y }: Point): Point => ({ x: x / hop.width, y: y / hop.height });
  const inPixels = ({ x, y }: Point): Point => ({ x: x * hop.width, y: y * hop.height });
  const knownInHops = new Map(Array.from(known, ([id, point]) => [id, inHops(point)]));

  const places = new Map<string, Point>();
  const fresh: Places[] = [];
  for (const part of connectedParts(scene)) {
    if (part.nodes.some(node => known.has(node.id))) {
      const points = arrangeAround(part, knownInHops).map(inPixels);
      for (const [id, point] of byNodeId(part, points)) places.set(id, point);
    } else {
      const points = arrangeAfresh(part);
      fresh.push(byNodeId(part, spreadColumns(scene, part, points, hop)));
    }
  }
  return new Map([...places, ...packInRows(fresh, { below: places, cell: hop })]);
}

function byNodeId({ nodes }: ConnectedPart, points: readonly Point[]): Places {
  return new Map(nodes.map((node, i) => [node.id, points[i] ?? ORIGIN]));
}
