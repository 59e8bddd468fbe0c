/**
 * An area's outline hugs its routers and links, and is no hull round them, which would take in
 * other routers. It is made of wide strokes, with slightly narrower ones on top.
 */
import { minBy } from '../model/collections.js';
import { shownName } from './captions.js';
import { boxAt, topOf, type Box, type Curve } from './geometry.js';
import type { DrawnLink } from './link-curves.js';
import { BELOW_TOP } from './part-shapes.js';
import type { SceneArea, SceneNode } from './scene.js';
import { NOTE_PADDING, noteSize } from './sizes.js';
import {
  curveCommands,
  svgElement,
  svgPath,
  svgRect,
  svgText,
  svgTitle,
  type Shape,
} from './svg-elements.js';
import type { Tag, TagPlacer } from './tag-placer.js';

export interface DrawnArea {
  area: SceneArea;
  boxes: Box[];
  curves: Curve[];
  name: Tag;
  /** Picks its colour and its margin, so that two outlines at one border can be told apart. */
  look: number;
}

interface Parts {
  nodes: readonly { node: SceneNode; box: Box }[];
  links: readonly DrawnLink[];
}

/** Between a node and the outline, for each look. */
const MARGINS = [8, 12, 16] as const;
const LINE_WIDTH = 1.5;

export function placeAreas(
  areas: readonly SceneArea[],
  { nodes, links }: Parts,
  placer: TagPlacer,
): DrawnArea[] {
  return areas.flatMap((area, i) => {
    const members = nodes.filter(({ node }) => node.areas.includes(area.name));
    // Beside a border, the name could be taken for the other area's.
    const fewestAreas = Math.min(...members.map(({ node }) => node.areas.length));
    const inner = members.filter(({ node }) => node.areas.length === fewestAreas);
    const lowest = minBy(inner, ({ box }) => -box.y);
    if (!lowest) return [];

    const name = placer.beside(lowest.box, noteSize([shownName(area.name)]));
    const boxes = members.map(({ box }) => box);
    const own = links.filter(({ link }) => link.areas.includes(area.name));
    return [{ area, boxes, curves: own.map(({ curve }) => curve), name, look: lookOf(i) }];
  });
}

/** The first is a backbone, which meets the most others, so it has a look to itself. */
function lookOf(position: number): number {
  if (position === 0) return 0;
  const otherLooks = MARGINS.length - 1;
  return 1 + ((position - 1) % otherLooks);
}

/** The room that the outline takes round each node. */
export function outlineBoxes(drawn: DrawnArea): Box[] {
  return drawn.boxes.map(box => grown(box, marginOf(drawn)));
}

export function outlineShape(drawn: DrawnArea): Shape {
  const outer = marginOf(drawn);
  const inner = outer - LINE_WIDTH;
  return svgElement('g', { class: `area look-${drawn.look}` }, [
    svgTitle(drawn.area.title),
    silhouette('rim', drawn, outer),
    silhouette('blank', drawn, inner),
    silhouette('wash', drawn, inner),
  ]);
}

export function areaNameShape({ area, name: { box }, look }: DrawnArea): Shape {
  const baseline = topOf(box) + NOTE_PADDING.y + BELOW_TOP.note;
  return svgElement('g', { class: `area-name look-${look}` }, [
    svgTitle(area.title),
    svgRect('frame', box, box.height / 2),
    svgText('note', { x: box.x, y: baseline }, shownName(area.name)),
  ]);
}

function silhouette(classes: string, { boxes, curves }: DrawnArea, margin: number): Shape {
  return svgElement('g', { 'class': classes, 'stroke-width': 2 * margin }, [
    ...boxes.map(box => svgRect('pad', box)),
    svgPath('band', curves.map(curveCommands).join('')),
  ]);
}

const marginOf = ({ look }: DrawnArea): number => MARGINS[look] ?? MARGINS[0];

function grown(box: Box, margin: number): Box {
  return boxAt(box, { width: box.width + 2 * margin, height: box.height + 2 * margin });
}
