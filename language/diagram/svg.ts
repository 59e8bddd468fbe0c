/** A drawing as SVG, for the panel and the command line alike. */
import { wrap } from '../model/words.js';
import { draw, PACKET_GAP, type Arrow, type Drawing, type Tag } from './drawing.js';
import { moved, normal, pointAt, type Box, type Curve, type Point } from './geometry.js';
import { layOut, type Places } from './layout.js';
import {
  badgeWidth,
  captionLines,
  FONT,
  isLarge,
  LINE,
  packetRows,
  packetSize,
  shownName,
  textWidth,
  type Row,
} from './metrics.js';
import type { Scene, SceneNode } from './scene.js';
import { LIGHT, pictureCss } from './style.js';

/** Also drops the characters that XML cannot hold. */
export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"']/g, char => `&#${char.charCodeAt(0)};`)
    .replace(/[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

type Attributes = Record<string, string | number>;

const rounded = (value: number): string => String(Math.round(value * 10) / 10);

/** `children` are markup. Users' text reaches it only through `text` and `title`, which escape it. */
function tag(name: string, attributes: Attributes, ...children: string[]): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`,
  );
  return `<${name}${pairs.join('')}${children.length > 0 ? `>${children.join('')}</${name}>` : '/>'}`;
}

const text = (classes: string, { x, y }: Point, content: string): string =>
  tag('text', { class: classes, x, y }, escapeXml(content));
const title = (content: string): string => tag('title', {}, escapeXml(content));
const rect = (classes: string, { x, y, width, height }: Box, rx = 0): string =>
  tag('rect', { class: classes, x: x - width / 2, y: y - height / 2, width, height, rx });
const xy = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`;
const curvePath = (classes: string, { from, control, to }: Curve): string =>
  tag('path', { class: classes, d: `M${xy(from)}Q${xy(control)} ${xy(to)}` });
const cross = ({ x, y }: Point): string =>
  tag('path', { class: 'cross', d: `M${xy({ x: x - 5, y: y - 5 })}l10 10m0 -10l-10 10` });
const leader = ({ anchor, box }: Tag): string =>
  anchor ? tag('path', { class: 'leader', d: `M${xy(anchor)}L${xy(box)}` }) : '';

function arrow({ curve, hops, tunnel }: Arrow): string {
  const side = normal(curve.control, curve.to);
  const base = moved(curve.to, { x: side.y, y: -side.x }, tunnel ? 11 : 9);
  const width = tunnel ? 7.5 : 5;
  const shaft = { ...curve, to: base };
  const head = tag('polygon', {
    class: 'head',
    points: [curve.to, moved(base, side, width), moved(base, side, -width)].map(xy).join(' '),
  });
  return tag(
    'g',
    { 'class': 'arrow', 'data-hops': hops.join(' ') },
    tunnel ? curvePath('pipe', shaft) + curvePath('bore', shaft) : curvePath('shaft', shaft),
    head,
  );
}

function describe(node: SceneNode): string {
  const facts = [
    node.caption,
    node.groups.length > 0 ? `member of ${node.groups.join(', ')}` : '',
    node.vlfib ? 'has a V-LFIB' : '',
    node.failed ? 'failed' : '',
  ];
  return [node.name, ...facts, ...node.endings.map(ending => `${ending.result}: ${ending.reason}`)]
    .filter(fact => fact !== '')
    .join(', ');
}

function nodeShape({ node, box }: Drawing['nodes'][number], large: boolean): string {
  const marks = {
    member: node.groups.length > 0,
    walked: node.depth !== undefined,
    ingress: node.depth === 0,
    failed: node.failed,
    lost: node.endings.some(ending => ending.result !== 'delivered'),
  };
  const classes = [
    'node',
    node.kind,
    ...Object.entries(marks)
      .filter(([, on]) => on)
      .map(([name]) => name),
  ].join(' ');
  const top = box.y - box.height / 2 + 4;
  const radius =
    node.kind === 'lan' ? box.height / 2 : node.kind === 'host' ? 0 : node.kind === 'peer' ? 14 : 5;
  return tag(
    'g',
    { 'class': classes, 'data-node': node.id, 'aria-label': describe(node) },
    title(describe(node)),
    marks.member
      ? rect('ring', { ...box, width: box.width + 5, height: box.height + 5 }, radius + 2)
      : '',
    rect('body', box, radius),
    text('name', { x: box.x, y: top + 13 }, shownName(node)),
    ...captionLines(node, large).map((line, i) =>
      text(
        line.startsWith('◆') ? 'small group' : 'small',
        { x: box.x, y: top + LINE.name + 9.5 + i * LINE.small },
        line,
      ),
    ),
    node.failed ? cross({ x: box.x + box.width / 2, y: box.y - box.height / 2 }) : '',
  );
}

function cell(row: Row, box: Box): string {
  const width = badgeWidth(row);
  const badge = { ...box, x: box.x + (box.width - width) / 2, width };
  return tag(
    'g',
    { class: row.classes },
    title(row.title),
    rect('cell', box),
    text('value', { x: box.x - width / 2, y: box.y + 4.3 }, row.text),
    width > 0
      ? rect('badge', badge) + text('letter', { x: badge.x, y: box.y + 3.8 }, row.badge)
      : '',
  );
}

function stack({ box, packets }: Drawing['stacks'][number]): string {
  let left = box.x - box.width / 2;
  return packets
    .map(({ packet, hops }) => {
      const { width, height } = packetSize(packet);
      const x = left + width / 2;
      left += width + PACKET_GAP;
      const cells = packetRows(packet).map((row, i) =>
        cell(row, { x, y: box.y - height / 2 + (i + 0.5) * LINE.label, width, height: LINE.label }),
      );
      return tag('g', { 'class': 'stack', 'data-hops': hops.join(' ') }, ...cells);
    })
    .join('');
}

function ending({ box, lines, result }: Drawing['endings'][number]): string {
  const corner = { x: box.x - box.width / 2 + 5, y: box.y - box.height / 2 + 13.5 };
  return tag(
    'g',
    { class: `ending ${result}` },
    rect('', box, 3),
    ...lines.map((line, i) =>
      text(
        i === 0 ? 'note start verdict' : 'note start',
        { x: corner.x, y: corner.y + i * LINE.note },
        line,
      ),
    ),
  );
}

/** The picture's elements, to go inside an `svg` of class `picture`. */
export function pictureMarkup(scene: Scene, drawing: Drawing): string {
  return [
    ...drawing.ghosts.map(curve => curvePath('ghost', curve)),
    ...drawing.links.map(({ link, curve }) => {
      const label = link.title + (link.failed ? ', failed' : '');
      return tag(
        'g',
        {
          'class': `link ${link.kind}${link.failed ? ' failed' : ''}`,
          'data-link': link.id,
          'aria-label': label,
        },
        title(label),
        curvePath('hit', curve),
        curvePath('wire', curve),
        link.failed ? cross(pointAt(curve, 0.5)) : '',
      );
    }),
    ...drawing.arrows.map(arrow),
    ...[...drawing.stacks, ...drawing.endings].map(leader).filter(markup => markup !== ''),
    ...drawing.nodes.map(node => nodeShape(node, isLarge(scene))),
    ...drawing.stacks.map(stack),
    ...drawing.endings.map(ending),
  ].join('\n');
}

/** What the marks in this scene mean. */
export function legend(scene: Scene): string[] {
  const labels = scene.hops.flatMap(hop => hop.packet.labels);
  const entries: [boolean, string][] = [
    [labels.some(label => label.mark === 'apsl'), 'A: APSL'],
    [labels.some(label => label.mark === 'capsl'), 'C: CAPSL'],
    [labels.some(label => label.mark === 'index'), 'i: bare index'],
    [labels.some(label => label.repair), 'R: repair label'],
    [scene.hops.some(hop => hop.packet.labels.length === 0), 'IP: no label left'],
    [scene.nodes.some(node => node.groups.length > 0), '◆: anycast member'],
    [scene.hops.some(hop => hop.packet.tunnel), 'hollow arrow: tunnel'],
    [scene.links.some(link => link.kind === 'no-mpls'), 'dotted link: no MPLS'],
    [scene.nodes.some(node => node.kind === 'peer'), 'dashed: outside the domain'],
    [[...scene.nodes, ...scene.links].some(part => part.failed), '✕: failed'],
    [scene.ghost.length > 0, `faint band: ${scene.ghostName}`],
  ];
  return entries.filter(([shown]) => shown).map(([, entry]) => entry);
}

/** A file that stands by itself, with a title and a legend. */
export function svgDocument(scene: Scene, places: Places = layOut(scene)): string {
  const MARGIN = 16;
  const drawing = draw(scene, places);
  const { extent } = drawing;
  const width = Math.max(extent.width, 420);
  const columns = Math.floor(width / textWidth('m', FONT.note) / 1.05);
  const heading = wrap(`${scene.title}: ${scene.summary}`, columns);
  const footer = [
    legend(scene)
      .map(entry => entry.replaceAll(' ', '\u00a0'))
      .join(' · '),
    ...scene.notes,
  ]
    .filter(line => line !== '')
    .flatMap(line => wrap(line, columns));
  const left = extent.x - width / 2;
  const top = extent.y - extent.height / 2 - MARGIN - heading.length * LINE.note;
  const bottom = extent.y + extent.height / 2 + MARGIN;
  const page = {
    x: left - MARGIN,
    y: top - MARGIN,
    width: width + 2 * MARGIN,
    height: bottom + footer.length * LINE.note - top + 2 * MARGIN,
  };
  return `${tag(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      class: 'picture',
      role: 'img',
      width: page.width,
      height: page.height,
      viewBox: Object.values(page).map(rounded).join(' '),
    },
    title(scene.title),
    tag('style', {}, pictureCss(LIGHT)),
    tag('rect', { class: 'paper', ...page }),
    '\n',
    ...heading.map((line, i) => text('note start', { x: left, y: top + 10 + i * LINE.note }, line)),
    pictureMarkup(scene, drawing),
    ...footer.map((line, i) =>
      text('note start', { x: left, y: bottom + 10 + i * LINE.note }, line),
    ),
  )}\n`;
}
