/** Reads the pieces of the language that come from a command line or the panel: segments, labels, nodes and links. */
import { Refusal } from '../model/limits.js';
import type { Network } from '../model/network.js';
import { adHocPath, type Element, type Path, type Segment } from '../model/path.js';
import type { Node } from '../model/topology.js';
import { spell } from '../model/words.js';
import { parseChunk } from '../syntax/recovery.js';
import { nameValue, type Declaration } from '../syntax/tree.js';
import { Lowering } from './lowering.js';
import { lowerPacket, lowerPath } from './paths.js';
import { lowerElement } from './segments.js';

/** Lowers `text` inside a made-up declaration. `what` names the text in a refusal. */
function read<T>(
  network: Network,
  { what, text, source }: { what: string; text: string; source: string },
  use: (context: Lowering, declaration: Declaration) => T | undefined,
): T {
  const {
    declarations: [declaration, extra],
    errors: [error],
  } = parseChunk(source);
  const context = new Lowering(network);
  const result = declaration && !error && !extra ? use(context, declaration) : undefined;
  const problem =
    text.trim() === '' ? 'it is empty.' : (error?.message ?? context.findings[0]?.message);
  if (problem !== undefined || result === undefined)
    throw new Refusal(`${what} "${text}": ${problem ?? 'it holds more than is asked for here.'}`);
  return result;
}

/** A shell strips the quotes around a name, so a whole argument that is one name needs none. */
const requoted = (network: Network, text: string): string =>
  network.names.has(nameValue(text)) ? spell(nameValue(text)) : text;

export function pathVia(network: Network, ingress: Node, via: string, what = 'segments'): Path {
  const source = `path p from "${ingress.name}" via ${requoted(network, via)}`;
  return read(network, { what, text: via, source }, (context, declaration) => {
    if (declaration.$type !== 'PathDecl' || declaration.body) return undefined;
    const path = adHocPath('path', via.trim());
    lowerPath(context, path, declaration);
    return path;
  });
}

export function segmentNamed(network: Network, ingress: Node, text: string, what: string): Segment {
  const [segment, extra] = pathVia(network, ingress, text, what).segments;
  if (!segment || extra) throw new Refusal(`${what} "${text}": it must be one segment.`);
  return segment;
}

/** Labels as people paste them: top first, apart by commas, spaces or slashes, perhaps in brackets. */
export function packetAt(network: Network, node: Node, labels: string, what = 'labels'): Path {
  const list = labels
    .replace(/^\s*[[{(]|[\]})]\s*$/g, '')
    .trim()
    .split(/[\s,/]+/)
    .join(', ');
  return read(
    network,
    { what, text: labels, source: `packet p at "${node.name}" labels ${list}` },
    (context, declaration) => {
      if (declaration.$type !== 'PacketDecl' || declaration.body) return undefined;
      const path = adHocPath('packet', list);
      lowerPacket(context, path, declaration);
      return path;
    },
  );
}

export function failuresNamed(
  network: Network,
  what: string,
  texts: readonly string[] = [],
): Element[] {
  return texts.flatMap(text => elementsIn(network, what, text, true));
}

export function placesNamed(
  network: Network,
  what: string,
  texts: readonly string[] = [],
): Element[] {
  return texts.flatMap(text => elementsIn(network, what, text, false));
}

function elementsIn(network: Network, what: string, text: string, failing: boolean): Element[] {
  const source = `packet p at n labels 0 { expect avoids ${requoted(network, text)} }`;
  return read(network, { what, text, source }, (context, declaration) => {
    const [setting, extra] =
      declaration.$type === 'PacketDecl' ? (declaration.body?.settings ?? []) : [];
    return extra
      ? undefined
      : setting?.elements.flatMap(element => lowerElement(context, element, failing) ?? []);
  });
}
