/** The last step of a layout, which sees to it that no node lies on another. */
import { overlaps, type Box } from '../geometry.js';

interface MovableBox extends Box {
  fixed: boolean;
}

const MOST_ROUNDS = 150;
/** Boxes are pushed this much further than they need, so that rounding leaves them apart. */
const OVERSHOOT = 1;
/** A box that pushing did not free moves down by `step` until it has `gap` around it. */
const LAST_RESORT = { step: 10, gap: 4 };

/** Pushes overlapping boxes apart. Whatever still overlaps after that moves down to free room. */
export function separate(boxes: readonly MovableBox[], gap: number): void {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const pushes = pushEachPair(boxes, gap);
    if (pushes === 0) break;
  }
  for (const box of boxes) {
    if (!box.fixed) moveDownUntilFree(box, boxes);
  }
}

/** Returns how many pairs were too close. */
function pushEachPair(boxes: readonly MovableBox[], gap: number): number {
  let pushes = 0;
  for (const box of boxes) {
    for (const earlier of boxes) {
      if (earlier === box) break;
      if ((box.fixed && earlier.fixed) || !overlaps(box, earlier, gap)) continue;
      pushApart(box, earlier, gap);
      pushes++;
    }
  }
  return pushes;
}

/** Along the axis that needs less. If both may move, each goes half of the way. */
function pushApart(a: MovableBox, b: MovableBox, gap: number): void {
  const needed = {
    x: (a.width + b.width) / 2 + gap - Math.abs(a.x - b.x),
    y: (a.height + b.height) / 2 + gap - Math.abs(a.y - b.y),
  };
  const axis = needed.x < needed.y ? 'x' : 'y';
  const direction = a[axis] < b[axis] ? -1 : 1;
  const movers = a.fixed || b.fixed ? 1 : 2;
  const push = ((needed[axis] + OVERSHOOT) * direction) / movers;
  if (!a.fixed) a[axis] += push;
  if (!b.fixed) b[axis] -= push;
}

function moveDownUntilFree(box: Box, boxes: readonly Box[]): void {
  const isInTheWay = (other: Box): boolean =>
    other !== box && overlaps(box, other, LAST_RESORT.gap);
  while (boxes.some(isInTheWay)) box.y += LAST_RESORT.step;
}
