/** Points, boxes and curves, in pixels, with y growing downwards. */

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** By its centre. */
export type Box = Point & Size;

interface Line {
  from: Point;
  to: Point;
}

/** A quadratic curve. A place on it is a number `t`, from 0 at `from` to 1 at `to`. */
export interface Curve extends Line {
  control: Point;
}

/** The centre of each node, by its id. */
export type Places = ReadonlyMap<string, Point>;

/** The same, as JSON can hold them. */
export type SavedPlaces = [id: string, point: Point][];

export const ORIGIN: Point = { x: 0, y: 0 };

/** By how much of its length a curve is shortened at a time. */
const TRIM_STEP = 0.01;
/** The start of a curve is trimmed to just short of its middle at most, so that some is left. */
const MOST_TRIMMED = 0.49;
const SAMPLE_SPACING = 4;
const MOST_SAMPLES = 300;

export function boxAt({ x, y }: Point, { width, height }: Size): Box {
  return { x, y, width, height };
}

export function pointBox({ x, y }: Point): Box {
  return { x, y, width: 0, height: 0 };
}

export const leftOf = (box: Box): number => box.x - box.width / 2;
export const rightOf = (box: Box): number => box.x + box.width / 2;
export const topOf = (box: Box): number => box.y - box.height / 2;
export const bottomOf = (box: Box): number => box.y + box.height / 2;

export function overlaps(a: Box, b: Box, gap = 0): boolean {
  return (
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 + gap &&
    Math.abs(a.y - b.y) < (a.height + b.height) / 2 + gap
  );
}

export function inside({ x, y }: Point, box: Box, gap = 0): boolean {
  return Math.abs(x - box.x) < box.width / 2 + gap && Math.abs(y - box.y) < box.height / 2 + gap;
}

/** The smallest box around them all. */
export function bounds(boxes: readonly Box[]): Box {
  if (boxes.length === 0) return pointBox(ORIGIN);
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const box of boxes) {
    left = Math.min(left, leftOf(box));
    top = Math.min(top, topOf(box));
    right = Math.max(right, rightOf(box));
    bottom = Math.max(bottom, bottomOf(box));
  }
  return {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    width: right - left,
    height: bottom - top,
  };
}

export function distanceBetween(a: Point, b: Point): number {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

export function between(a: Point, b: Point, t: number): Point {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

/** The unit vector at right angles to the line from `a` to `b`. */
export function normal(a: Point, b: Point): Point {
  const length = distanceBetween(a, b) || 1;
  return { x: (b.y - a.y) / length, y: (a.x - b.x) / length };
}

export function moved(point: Point, direction: Point, distance: number): Point {
  return { x: point.x + direction.x * distance, y: point.y + direction.y * distance };
}

/** Lines that only touch do not cross. */
export function crosses(a: Line, b: Line): boolean {
  return sideOf(a, b.from) * sideOf(a, b.to) < 0 && sideOf(b, a.from) * sideOf(b, a.to) < 0;
}

/** Positive on one side of the line, negative on the other, and zero on it. */
function sideOf({ from, to }: Line, point: Point): number {
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

export function pointAt({ from, control, to }: Curve, t: number): Point {
  return between(between(from, control, t), between(control, to, t), t);
}

export function middleOf(curve: Curve): Point {
  return pointAt(curve, 0.5);
}

/** The curve from `from` to `to` whose middle lies `bend` off the straight line. */
export function bent(from: Point, to: Point, bend: number): Curve {
  // A quadratic curve goes half of the way to its control point.
  const control = moved(between(from, to, 0.5), normal(from, to), 2 * bend);
  return { from, control, to };
}

export function reversed({ from, control, to }: Curve): Curve {
  return { from: to, control, to: from };
}

/** The same curve, moved sideways. */
export function shifted(curve: Curve, distance: number): Curve {
  const side = normal(curve.from, curve.to);
  return {
    from: moved(curve.from, side, distance),
    control: moved(curve.control, side, distance),
    to: moved(curve.to, side, distance),
  };
}

/** The part of a curve that lies between the boxes at its ends. */
export function trimmed(curve: Curve, start: Box, end: Box, gap: number): Curve {
  let low = 0;
  while (low < MOST_TRIMMED && inside(pointAt(curve, low), start, gap)) low += TRIM_STEP;
  let high = 1;
  while (high > low + TRIM_STEP && inside(pointAt(curve, high), end, gap)) high -= TRIM_STEP;
  return section(curve, low, high);
}

/** The curve from one place on it to another, by de Casteljau's construction. */
function section(curve: Curve, low: number, high: number): Curve {
  const onFirstSide = between(curve.from, curve.control, low);
  const onSecondSide = between(curve.control, curve.to, low);
  return {
    from: pointAt(curve, low),
    control: between(onFirstSide, onSecondSide, high),
    to: pointAt(curve, high),
  };
}

/** Points along a curve, close enough together that no box fits between two. */
export function samples(curve: Curve): Point[] {
  const wanted = Math.ceil(distanceBetween(curve.from, curve.to) / SAMPLE_SPACING) + 1;
  const count = Math.min(MOST_SAMPLES, wanted);
  return Array.from({ length: count + 1 }, (_, i) => pointAt(curve, i / count));
}
