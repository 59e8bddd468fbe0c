/** The text that the picture shows on a node, in a packet and at an ending, cut to fit. */
import { deliveryMark, verdictText } from '../explain/verdicts.js';
import { defined } from '../model/collections.js';
import type { Verdict } from '../model/verdict.js';
import { clip, wrap } from '../model/words.js';
import type { Scene, SceneEnding, SceneLabel, SceneNode, ScenePacket } from './scene.js';

/** A picture of more nodes than this is large. */
const MOST_NODES_IN_FULL = 40;
const MOST_GROUPS = 2;
const MOST_LABEL_ROWS = 8;

/** In characters. */
const LONGEST = { name: 24, group: 14, role: 12, label: 22, reason: 220, reasonLine: 28 };

export const GROUP_MARK = '◆';
const BADGES: Record<SceneLabel['mark'], string> = { apsl: 'A', capsl: 'C', index: 'i', plain: '' };
const REPAIR_BADGE = 'R';

/** A large picture leaves out the captions of its routers, and sets its nodes closer. */
export type Scale = 'small' | 'large';

/** One cell of a drawn packet. */
export interface PacketRow {
  text: string;
  badge: string;
  classes: string;
  title: string;
}

export function scaleOf(scene: Scene): Scale {
  return scene.nodes.length > MOST_NODES_IN_FULL ? 'large' : 'small';
}

export function shownName(node: SceneNode): string {
  return clip(node.name, LONGEST.name);
}

/** The lines below a node's name. */
export function captionLines(node: SceneNode, scale: Scale): string[] {
  const lines: string[] = [];
  if (scale === 'small' || node.kind !== 'router') lines.push(node.caption);
  lines.push(...groupLines(node.groups));
  if (scale === 'small' && node.vlfib) lines.push('V-LFIB');
  lines.push(...node.roles.flatMap(roleLines));
  return lines.filter(line => line !== '');
}

function groupLines(groups: readonly string[]): string[] {
  const [first = '', ...others] = groups;
  const shown = groups.length > MOST_GROUPS ? [first, `${others.length} more`] : groups;
  return shown.map(group => GROUP_MARK + clip(group, LONGEST.group));
}

function roleLines(role: string): string[] {
  return role.length > LONGEST.role ? role.split(' ') : [role];
}

/** A packet from its outermost header to its bottom label. */
export function packetRows({ labels, tunnel }: ScenePacket): PacketRow[] {
  if (labels.length === 0) {
    return [{ text: 'IP', badge: '', classes: 'bare', title: 'No label is left' }];
  }
  if (!tunnel) return stackRows(labels);
  const header = { badge: '', classes: 'header', title: tunnel.title };
  return [{ text: tunnel.ip, ...header }, { text: tunnel.udp, ...header }, ...stackRows(labels)];
}

/** The last row of a deep stack counts the labels that are left out. */
function stackRows(labels: readonly SceneLabel[]): PacketRow[] {
  if (labels.length <= MOST_LABEL_ROWS) return labels.map(labelRow);
  const shown = labels.slice(0, MOST_LABEL_ROWS - 1);
  const rest: PacketRow = {
    text: `+${labels.length - shown.length}`,
    badge: '',
    classes: 'plain',
    title: 'More labels; the steps list them all',
  };
  return [...shown.map(labelRow), rest];
}

function labelRow({ text, mark, repair, title }: SceneLabel): PacketRow {
  return {
    text: clip(text, LONGEST.label),
    badge: repair ? REPAIR_BADGE + BADGES[mark] : BADGES[mark],
    classes: repair ? `${mark} repair` : mark,
    title,
  };
}

/** What follows a scene's title: its summary, after the reason if all is not well. */
export function headline({ summary, verdict }: Scene): string {
  if (!verdict || verdict.kind === 'sound') return summary;
  return `${verdictText(verdict)} · ${summary}`;
}

/** How an ending is marked, in the picture and among the steps. */
interface EndingMark {
  text: string;
  reservation: string | undefined;
  classes: string;
}

export function endingMark({ result }: SceneEnding, verdict: Verdict | undefined): EndingMark {
  if (result !== 'delivered') {
    const sign = result === 'ip-lookup' ? '!' : '✕';
    return { text: `${sign} ${result}`, reservation: undefined, classes: result };
  }
  const { isSound, text, reservation } = deliveryMark(verdict);
  return { text, reservation, classes: isSound ? 'delivered sound' : 'delivered' };
}

/** The text that marks an ending at its node. */
export function endingLines({ result, reason, left }: SceneEnding, mark: EndingMark): string[] {
  const remarks =
    result === 'delivered' ? [left && `with ${left} left`, mark.reservation] : [reason];
  const lines = defined(remarks).flatMap(remark =>
    wrap(clip(remark, LONGEST.reason), LONGEST.reasonLine),
  );
  return [mark.text, ...lines];
}
