/** The sizes of what is drawn. All text is monospaced, so no font needs measuring. */
import { clip, wrap } from '../model/words.js';
import type { Size } from './geometry.js';
import type { Scene, SceneLabel, SceneNode, ScenePacket } from './scene.js';

export const FONT = { name: 14, label: 13, small: 10.5, note: 11.5 };
export const LINE = { name: 17, label: 17, small: 12.5, note: 14 };
const BADGE_WIDTH = 12;

export function textWidth(text: string, size: number): number {
  let cells = 0;
  for (const char of text)
    cells += /\p{M}/u.test(char)
      ? 0
      : (char.codePointAt(0) ?? 0) >= 0x2e80
        ? 1.75
        : (char.codePointAt(0) ?? 0) >= 0x500
          ? 1.3
          : 1;
  return cells * size * 0.61;
}

const widest = (lines: readonly string[], size: number): number =>
  Math.max(0, ...lines.map(line => textWidth(line, size)));

/** A large picture leaves out the captions of the nodes that the walk does not visit. */
export const isLarge = (scene: Scene): boolean => scene.nodes.length > 40;

export const shownName = (node: SceneNode): string => clip(node.name, 24);

export function captionLines(node: SceneNode, large: boolean): string[] {
  const groups =
    node.groups.length > 2 ? [node.groups[0] ?? '', `${node.groups.length - 1} more`] : node.groups;
  const marks = groups.map(group => `◆${clip(group, 14)}`);
  const all = large
    ? [...(node.kind === 'router' ? [] : [node.caption]), ...marks]
    : [node.caption, ...marks, node.vlfib ? 'V-LFIB' : ''];
  return [
    ...all,
    ...node.roles.flatMap(role => (role.length > 12 ? role.split(' ') : [role])),
  ].filter(line => line !== '');
}

export function nodeSize(node: SceneNode, large: boolean): Size {
  const lines = captionLines(node, large);
  return {
    width: Math.max(34, textWidth(shownName(node), FONT.name), widest(lines, FONT.small)) + 10,
    height: LINE.name + lines.length * LINE.small + 8,
  };
}

const MOST_ROWS = 8;
const BADGE = { apsl: 'A', capsl: 'C', index: 'i', plain: '' };

export interface Row {
  text: string;
  badge: string;
  classes: string;
  title: string;
}

function labelRow({ text, mark, repair, title }: SceneLabel): Row {
  return {
    text: clip(text, 22),
    badge: (repair ? 'R' : '') + BADGE[mark],
    classes: repair ? `${mark} repair` : mark,
    title,
  };
}

/** A packet from its outermost header to its bottom label. */
export function packetRows({ labels, tunnel }: ScenePacket): Row[] {
  const plain = (text: string, classes: string, title: string): Row => ({
    text,
    badge: '',
    classes,
    title,
  });
  const headers = tunnel
    ? [tunnel.ip, tunnel.udp].map(text => plain(text, 'header', tunnel.title))
    : [];
  if (labels.length === 0) return [plain('IP', 'bare', 'No label is left')];
  const cut =
    labels.length > MOST_ROWS
      ? [
          plain(
            `+${labels.length - MOST_ROWS + 1}`,
            'plain',
            'More labels; the steps list them all',
          ),
        ]
      : [];
  return [...headers, ...labels.slice(0, MOST_ROWS - cut.length).map(labelRow), ...cut];
}

const rowFont = (row: Row): number => (row.classes === 'header' ? FONT.small : FONT.label);
export const badgeWidth = ({ badge }: Row): number =>
  badge === '' ? 0 : BADGE_WIDTH + 7 * (badge.length - 1);

export function packetSize(packet: ScenePacket): Size {
  const rows = packetRows(packet);
  return {
    width: Math.max(...rows.map(row => textWidth(row.text, rowFont(row)) + badgeWidth(row))) + 7,
    height: rows.length * LINE.label,
  };
}

/** The text that marks an ending at its node. */
export function endingLines({ result, reason }: SceneNode['endings'][number]): string[] {
  return result === 'delivered'
    ? ['✓ delivered']
    : [`${result === 'ip-lookup' ? '!' : '✕'} ${result}`, ...wrap(clip(reason, 220), 28)];
}

export const linesSize = (lines: readonly string[]): Size => ({
  width: widest(lines, FONT.note) + 10,
  height: lines.length * LINE.note + 6,
});
