/** Where everything in the route goes. It wraps like a line of text, and never shrinks. */
import { maxOf, minOf } from '../../model/collections.js';
import { boxAt, leftOf, rightOf, type Box, type Point, type Size } from '../geometry.js';
import type { Scene } from '../scene.js';
import { laneReach, laneWidth, Pieces, type Lane, type Station } from './pieces.js';
import { unroll, type Stop } from './unroll.js';

export interface RouteDrawing {
  stations: PlacedStation[];
  lanes: PlacedLane[];
  /** Its top left corner is the origin. */
  size: Size;
}

export interface PlacedStation extends Station {
  box: Box;
  isRepeat: boolean;
}

export interface PlacedLane extends Lane {
  /** Of its load. */
  box: Box;
  course: Point[];
}

/** A gap, and the column to its right. */
interface Stretch {
  lanes: Lane[];
  stations: Station[];
}

/** What stands on a level line, by how far it reaches from that. */
interface Reach {
  up: number;
  down: number;
}

const MARGIN = 6;
const GAP = { lanes: 5, stations: 14, rows: 14 };
/** The width in which a wire climbs or falls to its lane, and that which its head needs. */
const RAMP = { level: 5, fanned: 18, head: 12 };
/** Stations are spread over this share of the height of the lanes beside them. */
const SPREAD = 0.7;

export function drawRoute(scene: Scene, width: number): RouteDrawing {
  const drawing: RouteDrawing = { stations: [], lanes: [], size: { width: 0, height: 0 } };
  let top = MARGIN;
  for (const [i, row] of wrapped(scene, width - 2 * MARGIN).entries()) {
    const bottom = placeRow(drawing, row, { top, continues: i > 0 });
    const rowWidth = totalWidth(row) + 2 * MARGIN;
    drawing.size = { width: Math.max(drawing.size.width, rowWidth), height: bottom + MARGIN };
    top = bottom + GAP.rows;
  }
  return drawing;
}

/** Each later row starts with the column at which the one before stopped. */
function wrapped(scene: Scene, width: number): Stretch[][] {
  const pieces = new Pieces(scene);
  const columns = unroll(scene.steps);
  const stationsOf = (stops: readonly Stop[] = [], isRepeat = false): Station[] =>
    stops.map(stop => pieces.station(stop, isRepeat));
  const firstStops = columns[0]?.stops;
  if (!firstStops) return [];

  const stretches = columns.map((column, i) => ({
    after: column.stops,
    lanes: pieces.lanesAfter(column),
    stations: stationsOf(columns[i + 1]?.stops),
  }));
  let row = [{ lanes: pieces.entryLanes(firstStops[0]), stations: stationsOf(firstStops) }];
  const rows = [row];
  for (const [i, stretch] of stretches.entries()) {
    // The last stretch holds only endings, and stays with their nodes.
    const isEndings = i === stretches.length - 1;
    const together = i === stretches.length - 2 ? stretches.slice(i) : [stretch];
    const mayBreak = !isEndings && row.some(({ lanes }) => lanes.length > 0);
    if (mayBreak && totalWidth([...row, ...together]) > width) {
      row = [{ lanes: [], stations: stationsOf(stretch.after, true) }];
      rows.push(row);
    }
    row.push(stretch);
  }
  return rows;
}

function totalWidth(row: readonly Stretch[]): number {
  return row.reduce((sum, stretch) => sum + gapOf(stretch).width + columnWidth(stretch), 0);
}

function columnWidth({ stations }: Stretch): number {
  return Math.max(0, ...stations.map(({ size }) => size.width));
}

/** From left to right: a ramp, the level lanes, and if wires arrive, a ramp and their heads. */
function gapOf({ lanes, stations }: Stretch): { ramp: number; level: number; width: number } {
  if (lanes.length === 0) return { ramp: 0, level: 0, width: 0 };
  const ramp = lanes.length > 1 ? RAMP.fanned : RAMP.level;
  const level = maxOf(lanes, laneWidth);
  const arrival = stations.length > 0 ? ramp - RAMP.level + RAMP.head : 0;
  return { ramp, level, width: ramp + level + arrival };
}

/** Adds the row to the drawing, and gives its bottom. */
function placeRow(
  drawing: RouteDrawing,
  row: readonly Stretch[],
  { top, continues }: { top: number; continues: boolean },
): number {
  const levels = levelsOf(row);
  const axis = top - levels.top;
  const boxes = new Map<Stop | undefined, Box>();
  let left = MARGIN;
  for (const [i, stretch] of row.entries()) {
    const { ramp, level, width } = gapOf(stretch);
    const x = left + width + columnWidth(stretch) / 2;
    for (const station of stretch.stations) {
      const box = boxAt({ x, y: axis + levels.of(station) }, station.size);
      boxes.set(station.stop, box);
      drawing.stations.push({ ...station, box, isRepeat: continues && i === 0 });
    }
    for (const lane of stretch.lanes) {
      const y = axis + levels.of(lane);
      const track = { x: left + ramp + level / 2, y, width: level, height: 0 };
      const gap = { left, right: left + width };
      drawing.lanes.push(placedLane(lane, track, { ...gap, boxes }));
    }
    left += width + columnWidth(stretch);
  }
  return axis + levels.bottom;
}

interface Surroundings {
  left: number;
  right: number;
  boxes: ReadonlyMap<Stop | undefined, Box>;
}

function placedLane(lane: Lane, track: Box, { left, right, boxes }: Surroundings): PlacedLane {
  const from = boxes.get(lane.from);
  const to = boxes.get(lane.to);
  const start = { x: leftOf(track), y: track.y };
  const course = from ? [{ x: rightOf(from), y: from.y }, { x: left, y: from.y }, start] : [start];
  if (!to) {
    const box = boxAt({ x: start.x + laneWidth(lane) / 2, y: track.y }, lane.size);
    return { ...lane, box, course: [...course, box] };
  }
  course.push(
    { x: rightOf(track), y: track.y },
    { x: right - RAMP.head, y: to.y },
    { x: leftOf(to), y: to.y },
  );
  return { ...lane, box: boxAt(track, lane.size), course };
}

interface Levels {
  of: (piece: Lane | Station) => number;
  top: number;
  bottom: number;
}

/** The level of each piece of a row, from the row's axis. */
function levelsOf(row: readonly Stretch[]): Levels {
  const levels = new Map<Lane | Station, Reach & { y: number }>();
  const laneSpans = row.map(({ lanes }) => stack(levels, lanes, laneReaches, GAP.lanes));
  for (const [i, { stations }] of row.entries()) {
    const span = SPREAD * Math.max(laneSpans[i] ?? 0, laneSpans[i + 1] ?? 0);
    const pitch = span / Math.max(1, stations.length - 1);
    const gap = Math.max(GAP.stations, pitch - maxOf(stations, ({ size }) => size.height));
    stack(levels, stations, stationReaches, gap);
  }
  return {
    of: piece => levels.get(piece)?.y ?? 0,
    top: minOf(levels.values(), ({ y, up }) => y - up),
    bottom: maxOf(levels.values(), ({ y, down }) => y + down),
  };
}

function laneReaches(lane: Lane): Reach {
  return { up: laneReach(lane, lane.above), down: laneReach(lane, lane.below) };
}

function stationReaches({ size }: Station): Reach {
  return { up: size.height / 2, down: size.height / 2 };
}

/** Sets the pieces one below the other, around the axis. Gives the span of their levels. */
function stack<T>(
  levels: { set(piece: T, level: Reach & { y: number }): unknown },
  pieces: readonly T[],
  reachOf: (piece: T) => Reach,
  gap: number,
): number {
  let span = 0;
  let previous: Reach | undefined;
  const stacked = pieces.map(piece => {
    const reach = reachOf(piece);
    if (previous) span += previous.down + gap + reach.up;
    previous = reach;
    return { piece, reach, y: span };
  });
  for (const { piece, reach, y } of stacked) levels.set(piece, { ...reach, y: y - span / 2 });
  return span;
}
