/** A drawing as SVG elements, for the panel and the command line alike. */
import {
  captionLines,
  GROUP_MARK,
  packetRows,
  scaleOf,
  shownName,
  type PacketRow,
  type Scale,
} from './captions.js';
import type { Arrow, Drawing, DrawnEnding, DrawnNode, DrawnStack } from './drawing.js';
import {
  boxAt,
  leftOf,
  middleOf,
  moved,
  normal,
  rightOf,
  topOf,
  type Box,
  type Point,
} from './geometry.js';
import type { DrawnLink } from './link-curves.js';
import type { Scene, SceneNode, ScenePacket } from './scene.js';
import {
  badgeWidth,
  LINE_HEIGHT,
  NODE_PADDING,
  NOTE_PADDING,
  PACKET_GAP,
  packetSize,
} from './sizes.js';
import {
  coordinates,
  svgCurve,
  svgElement,
  svgPath,
  svgRect,
  svgText,
  svgTitle,
} from './svg-elements.js';
import type { Tag } from './tag-placer.js';

const ARROW_HEAD = {
  plain: { length: 9, halfWidth: 5 },
  tunnel: { length: 11, halfWidth: 7.5 },
};
const CROSS_SIZE = 10;
/** How much larger than its node the ring of an anycast member is. */
const RING_GROWTH = { size: 5, cornerRadius: 2 };
const CORNER_RADIUS = { router: 5, peer: 14, host: 0, ending: 3 };

/** How far a baseline lies below the top of its line. */
const BELOW_TOP = { name: 13, caption: 9.5, note: 10.5 };
/** How far a baseline lies below the centre of its cell. */
const BELOW_CENTRE = { label: 4.3, badge: 3.8 };

/** The picture's elements from back to front, to go inside an `svg` of class `picture`. */
export function pictureMarkup(scene: Scene, drawing: Drawing): string {
  const scale = scaleOf(scene);
  return [
    ...drawing.ghosts.map(curve => svgCurve('ghost', curve)),
    ...drawing.links.map(linkMarkup),
    ...drawing.arrows.map(arrowMarkup),
    ...leaderLines([...drawing.stacks, ...drawing.endings]),
    ...drawing.nodes.map(node => nodeMarkup(node, scale)),
    ...drawing.stacks.map(stackMarkup),
    ...drawing.endings.map(endingMarkup),
  ].join('\n');
}

function linkMarkup({ link, curve }: DrawnLink): string {
  const classes = link.failed ? `link ${link.kind} failed` : `link ${link.kind}`;
  const description = link.failed ? `${link.title}, failed` : link.title;
  const parts = [svgTitle(description), svgCurve('hit', curve), svgCurve('wire', curve)];
  if (link.failed) parts.push(crossAt(middleOf(curve)));
  const attributes = { 'class': classes, 'data-link': link.id, 'aria-label': description };
  return svgElement('g', attributes, ...parts);
}

function crossAt({ x, y }: Point): string {
  const size = CROSS_SIZE;
  const corner = coordinates({ x: x - size / 2, y: y - size / 2 });
  return svgPath('cross', `M${corner}l${size} ${size}m0 -${size}l-${size} ${size}`);
}

function arrowMarkup({ curve, hops, tunnel }: Arrow): string {
  const { length, halfWidth } = tunnel ? ARROW_HEAD.tunnel : ARROW_HEAD.plain;
  const across = normal(curve.control, curve.to);
  const backwards = { x: across.y, y: -across.x };
  const base = moved(curve.to, backwards, length);
  const corners = [curve.to, moved(base, across, halfWidth), moved(base, across, -halfWidth)];
  const shaft = { ...curve, to: base };
  // A tunnel is hollow: a wide stroke, with a narrower one in the colour of the paper on top.
  const strokes = tunnel ? ['pipe', 'bore'] : ['shaft'];
  return svgElement(
    'g',
    { 'class': 'arrow', 'data-hops': hops.join(' ') },
    ...strokes.map(stroke => svgCurve(stroke, shaft)),
    svgElement('polygon', { class: 'head', points: corners.map(coordinates).join(' ') }),
  );
}

/** A line ties each tag that had to stand away to what it belongs to. */
function leaderLines(tags: readonly Tag[]): string[] {
  const lines: string[] = [];
  for (const { anchor, box } of tags) {
    if (anchor) lines.push(svgPath('leader', `M${coordinates(anchor)}L${coordinates(box)}`));
  }
  return lines;
}

function nodeMarkup(drawn: DrawnNode, scale: Scale): string {
  const { node, box } = drawn;
  const description = nodeDescription(node);
  const radius = cornerRadiusOf(drawn);
  const parts = [svgTitle(description)];
  if (node.groups.length > 0) parts.push(memberRing(box, radius));
  parts.push(svgRect('body', box, radius), ...nodeTexts(drawn, scale));
  if (node.failed) parts.push(crossAt({ x: rightOf(box), y: topOf(box) }));
  const attributes = {
    'class': nodeClasses(node),
    'data-node': node.id,
    'aria-label': description,
  };
  return svgElement('g', attributes, ...parts);
}

function nodeClasses(node: SceneNode): string {
  const classes = ['node', node.kind];
  if (node.groups.length > 0) classes.push('member');
  if (node.depth !== undefined) classes.push('walked');
  if (node.depth === 0) classes.push('ingress');
  if (node.failed) classes.push('failed');
  if (node.endings.some(ending => ending.result !== 'delivered')) classes.push('lost');
  return classes.join(' ');
}

function nodeDescription(node: SceneNode): string {
  const facts = [node.name, node.caption];
  if (node.groups.length > 0) facts.push(`member of ${node.groups.join(', ')}`);
  if (node.vlfib) facts.push('has a V-LFIB');
  if (node.failed) facts.push('failed');
  for (const { result, reason } of node.endings) facts.push(`${result}: ${reason}`);
  return facts.filter(fact => fact !== '').join(', ');
}

function cornerRadiusOf({ node, box }: DrawnNode): number {
  switch (node.kind) {
    case 'lan':
      return box.height / 2;
    case 'host':
      return CORNER_RADIUS.host;
    case 'peer':
      return CORNER_RADIUS.peer;
    case 'router':
    case 'ip-only':
      return CORNER_RADIUS.router;
  }
}

function memberRing(body: Box, bodyRadius: number): string {
  const size = { width: body.width + RING_GROWTH.size, height: body.height + RING_GROWTH.size };
  return svgRect('ring', boxAt(body, size), bodyRadius + RING_GROWTH.cornerRadius);
}

function nodeTexts({ node, box }: DrawnNode, scale: Scale): string[] {
  const top = topOf(box) + NODE_PADDING.y;
  const name = svgText('name', { x: box.x, y: top + BELOW_TOP.name }, shownName(node));
  const firstBaseline = top + LINE_HEIGHT.name + BELOW_TOP.caption;
  const captions = captionLines(node, scale).map((line, i) => {
    const classes = line.startsWith(GROUP_MARK) ? 'small group' : 'small';
    return svgText(classes, { x: box.x, y: firstBaseline + i * LINE_HEIGHT.small }, line);
  });
  return [name, ...captions];
}

function stackMarkup({ box, packets }: DrawnStack): string {
  let markup = '';
  let left = leftOf(box);
  for (const { packet, hops } of packets) {
    const size = packetSize(packet);
    const cells = packetCells(packet, boxAt({ x: left + size.width / 2, y: box.y }, size));
    markup += svgElement('g', { 'class': 'stack', 'data-hops': hops.join(' ') }, ...cells);
    left += size.width + PACKET_GAP;
  }
  return markup;
}

function packetCells(packet: ScenePacket, box: Box): string[] {
  const height = LINE_HEIGHT.label;
  return packetRows(packet).map((row, i) => {
    const y = topOf(box) + (i + 0.5) * height;
    return cellMarkup(row, { ...box, y, height });
  });
}

/** The badge takes the right end of the cell, and the text is centred in the rest. */
function cellMarkup(row: PacketRow, cell: Box): string {
  const width = badgeWidth(row);
  const parts = [
    svgTitle(row.title),
    svgRect('cell', cell),
    svgText('value', { x: cell.x - width / 2, y: cell.y + BELOW_CENTRE.label }, row.text),
  ];
  if (width > 0) {
    const badge = { ...cell, x: cell.x + (cell.width - width) / 2, width };
    parts.push(
      svgRect('badge', badge),
      svgText('letter', { x: badge.x, y: cell.y + BELOW_CENTRE.badge }, row.badge),
    );
  }
  return svgElement('g', { class: row.classes }, ...parts);
}

function endingMarkup({ box, lines, classes }: DrawnEnding): string {
  const x = leftOf(box) + NOTE_PADDING.x;
  const firstBaseline = topOf(box) + (NOTE_PADDING.y + BELOW_TOP.note);
  const texts = lines.map((line, i) => {
    const lineClasses = i === 0 ? 'note start verdict' : 'note start';
    return svgText(lineClasses, { x, y: firstBaseline + i * LINE_HEIGHT.note }, line);
  });
  const frame = svgRect('', box, CORNER_RADIUS.ending);
  return svgElement('g', { class: `ending ${classes}` }, frame, ...texts);
}
