/** Sets the separate parts of a picture next to each other. */
import {
  bottomOf,
  bounds,
  boxAt,
  leftOf,
  type Box,
  type Places,
  type Point,
  type Size,
} from '../geometry.js';

const LEAST_CELLS_IN_ROW = 4;
/** The width that the rows should have together, for their height. */
const ASPECT_RATIO = 1.5;

/** Moves the parts into rows, below what has a place already. Each node takes up one `cell`. */
export function packInRows(
  parts: readonly Places[],
  { below, cell }: { below: Places; cell: Size },
): Places {
  const taken = extentOf(below, cell);
  const blocks = parts.map(places => ({ places, box: extentOf(places, cell) }));
  const area = blocks.reduce((sum, { box }) => sum + box.width * box.height, 0);
  const leastWidth = Math.max(taken.width, LEAST_CELLS_IN_ROW * cell.width);
  const rowWidth = Math.max(leastWidth, Math.sqrt(ASPECT_RATIO * area));

  const packed = new Map<string, Point>();
  let filled = 0;
  let rowTop = bottomOf(taken);
  let rowBottom = rowTop;
  for (const { places, box } of blocks) {
    if (filled > 0 && filled + box.width > rowWidth) {
      filled = 0;
      rowTop = rowBottom;
    }
    for (const [id, point] of places) {
      const fromLeft = point.x - box.x + box.width / 2;
      const fromTop = point.y - box.y + box.height / 2;
      packed.set(id, { x: fromLeft + leftOf(taken) + filled, y: fromTop + rowTop });
    }
    filled += box.width;
    rowBottom = Math.max(rowBottom, rowTop + box.height);
  }
  return packed;
}

function extentOf(places: Places, cell: Size): Box {
  return bounds(Array.from(places.values(), point => boxAt(point, cell)));
}
