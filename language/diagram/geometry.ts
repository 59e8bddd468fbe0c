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

/** A quadratic curve. */
export interface Curve {
  from: Point;
  control: Point;
  to: Point;
}

export function overlaps(a: Box, b: Box, gap = 0): boolean {
  return (
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 + gap &&
    Math.abs(a.y - b.y) < (a.height + b.height) / 2 + gap
  );
}

export function inside({ x, y }: Point, box: Box, gap = 0): boolean {
  return Math.abs(x - box.x) < box.width / 2 + gap && Math.abs(y - box.y) < box.height / 2 + gap;
}

export function bounds(boxes: readonly Box[]): Box {
  if (boxes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const least = (value: (box: Box) => number): number =>
    boxes.reduce((low, box) => Math.min(low, value(box)), Infinity);
  const [left, top] = [least(box => box.x - box.width / 2), least(box => box.y - box.height / 2)];
  const [right, bottom] = [
    -least(box => -box.x - box.width / 2),
    -least(box => -box.y - box.height / 2),
  ];
  return {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    width: right - left,
    height: bottom - top,
  };
}

const between = (a: Point, b: Point, t: number): Point => ({
  x: a.x + (b.x - a.x) * t,
  y: a.y + (b.y - a.y) * t,
});

export const pointAt = ({ from, control, to }: Curve, t: number): Point =>
  between(between(from, control, t), between(control, to, t), t);

/** The unit vector at right angles to the line from `a` to `b`. */
export function normal(a: Point, b: Point): Point {
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  return { x: (b.y - a.y) / length, y: (a.x - b.x) / length };
}

export const moved = (point: Point, direction: Point, distance: number): Point => ({
  x: point.x + direction.x * distance,
  y: point.y + direction.y * distance,
});

/** The curve from `from` to `to` whose middle lies `bend` off the straight line. */
export const bent = (from: Point, to: Point, bend: number): Curve => ({
  from,
  to,
  control: moved(between(from, to, 0.5), normal(from, to), 2 * bend),
});

export const reversed = ({ from, control, to }: Curve): Curve => ({ from: to, control, to: from });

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
  const STEP = 0.01;
  let [low, high] = [0, 1];
  while (low < 0.49 && inside(pointAt(curve, low), start, gap)) low += STEP;
  while (high > low + STEP && inside(pointAt(curve, high), end, gap)) high -= STEP;
  const control = between(
    between(curve.from, curve.control, low),
    between(curve.control, curve.to, low),
    high,
  );
  return { from: pointAt(curve, low), control, to: pointAt(curve, high) };
}

/** Points along a curve, close enough together that no box fits between two. */
export function samples(curve: Curve): Point[] {
  const count = Math.min(
    200,
    Math.ceil(Math.hypot(curve.to.x - curve.from.x, curve.to.y - curve.from.y) / 8) + 1,
  );
  return Array.from({ length: count + 1 }, (_, i) => pointAt(curve, i / count));
}

export function crosses([a, b]: readonly [Point, Point], [c, d]: readonly [Point, Point]): boolean {
  const turn = (p: Point, q: Point, r: Point): number =>
    (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}
