/** The places that a map keeps while its text is edited, so that typing moves no node. */
import { distanceBetween, type Places, type Point } from '../geometry.js';
import type { Scene } from '../scene.js';
import { connectedParts } from './connected-parts.js';
import { layOut } from './layout.js';

export interface Arrangement {
  places: Places;
  /** Of nodes that were deleted. One that comes back has its place again. */
  retired: Places;
}

export const NO_ARRANGEMENT: Arrangement = { places: new Map(), retired: new Map() };

const MOST_RETIRED = 100;
/** A part this small that is linked to nothing placed is still being typed. */
const MOST_LOOSE_NODES = 2;
/** A node that is nearer than this to a retired place has taken it. */
const ELBOW_ROOM = 50;

/** The arrangement once it has followed the edits, and the place of every node of the scene. */
export function arrange(scene: Scene, before: Arrangement): { kept: Arrangement; shown: Places } {
  const { places, retired } = followEdits(scene, before);
  const ids = new Set(scene.nodes.map(node => node.id));
  const known = new Map([...places].filter(([id]) => ids.has(id)));
  const shown = layOut(scene, known);
  const loose = looseIds(scene, known);
  const settled = [...shown].filter(([id]) => !loose.has(id));
  return { kept: { places: new Map([...places, ...settled]), retired }, shown };
}

function followEdits(scene: Scene, before: Arrangement): Arrangement {
  const places = new Map(before.places);
  const retired = new Map(before.retired);
  const ids = new Set(scene.nodes.map(node => node.id));
  const gone = [...places].filter(([id]) => !ids.has(id));
  const unplaced = [...ids].filter(id => !places.has(id));
  const isRename = scene.coverage !== 'cut' && gone.length === unplaced.length;

  for (const [i, [id, point]] of gone.entries()) {
    const heir = isRename ? unplaced[i] : undefined;
    if (heir !== undefined) places.set(heir, point);
    else if (scene.coverage === 'whole') retired.set(id, point);
    else continue;
    places.delete(id);
  }
  for (const id of unplaced) {
    const point = retired.get(id);
    retired.delete(id);
    if (point && !places.has(id) && isFree(point, places)) places.set(id, point);
  }
  return { places, retired: new Map([...retired].slice(-MOST_RETIRED)) };
}

function isFree(point: Point, places: Places): boolean {
  return [...places.values()].every(other => distanceBetween(point, other) >= ELBOW_ROOM);
}

/** These get their places for good once a link ties them to a neighbour. */
function looseIds(scene: Scene, known: Places): Set<string> {
  if (known.size === scene.nodes.length) return new Set();
  const isTied = (part: readonly string[], i: number): boolean =>
    part.some(id => known.has(id)) ||
    part.length > MOST_LOOSE_NODES ||
    (i === 0 && known.size === 0);
  const parts = connectedParts(scene).map(({ nodes }) => nodes.map(node => node.id));
  return new Set(parts.filter((part, i) => !isTied(part, i)).flat());
}

/** The layout file has changed from `base` to `theirs`. What was moved here since stays moved. */
export function merged(ours: Places, base: Places, theirs: Places): Places {
  const movedHere = [...ours].filter(([id, point]) => !isSamePoint(point, base.get(id)));
  return new Map([...ours, ...theirs, ...movedHere]);
}

export function areSamePlaces(a: Places, b: Places): boolean {
  return a.size === b.size && [...a].every(([id, point]) => isSamePoint(point, b.get(id)));
}

function isSamePoint(point: Point, other: Point | undefined): boolean {
  return point.x === other?.x && point.y === other.y;
}
