/** Label blocks that overlap or are too small. */
import { takesPart } from '../model/algorithms.js';
import { overlapAmong, sameBlock, type Block } from '../model/block.js';
import { getOrAdd } from '../model/collections.js';
import type { Finding, Related, Span } from '../model/finding.js';
import type { Network } from '../model/network.js';
import { fitsItsOwners, sidName } from '../model/prefixes.js';
import type { Node, PrefixSid } from '../model/topology.js';
import { counted } from '../model/words.js';
import type { Engine } from '../routing/engine.js';
import { srgbPlace } from './places.js';

/** The valid indexes that a block is too small for. */
interface Overflow {
  readonly highest: PrefixSid;
  readonly count: number;
}

export function checkBlocks({ network, sids }: Engine): Finding[] {
  const valid = sids.byIndex.filter(fitsItsOwners);
  const known = new Map<string, PrefixSid[]>();

  /** Of the SIDs that the reader has entries for; with none given, of all. */
  function overflowOf({ size }: Block, reader?: Node): Overflow | undefined {
    if ((valid.at(-1)?.index ?? -1) < size) return undefined;
    const matters = ({ prefix, algorithm }: PrefixSid): boolean =>
      !reader || (takesPart(reader, algorithm) && sids.scopes.holds(prefix, reader));
    const key = `${size} ${reader ? standingOf(network, reader) : ''}`;
    const beyond = getOrAdd(known, key, () =>
      valid.filter(sid => sid.index >= size && matters(sid)),
    );
    const highest = beyond.at(-1);
    return highest && { highest, count: beyond.length };
  }

  const findings: Finding[] = [];
  for (const node of network.nodes) {
    const { srgb } = node;
    if (!srgb) continue;
    const overlap = checkOverlap(network, node, srgb);
    if (overlap) findings.push(overlap);
    const overflow = overflowOf(srgb, node);
    if (overflow) findings.push(srgbTooSmall(node, srgb, overflow));
  }
  for (const { stated } of [network, ...network.nodes]) {
    const caSrgb = stated['ca-srgb'];
    // A CA-SRGB that is not the domain's has a diagnostic of its own.
    if (!caSrgb?.value || !sameBlock(caSrgb.value, network.caSrgb?.value)) continue;
    const overflow = overflowOf(caSrgb.value);
    if (overflow) findings.push(caSrgbTooSmall(caSrgb.span, caSrgb.value, overflow));
  }
  return findings;
}

/** Equal for nodes that have entries for the same SIDs. */
function standingOf({ algorithms }: Network, node: Node): string {
  const joined = [...algorithms.values()].filter(algorithm => takesPart(node, algorithm));
  return JSON.stringify([node.areas.map(area => area.id), joined.map(({ number }) => number)]);
}

function checkOverlap(network: Network, node: Node, srgb: Block): Finding | undefined {
  const { name, srlb } = node;
  const stated = node.stated.srlb ?? network.stated.srlb;
  if (!srlb || !stated || !overlapAmong([...srgb.ranges, ...srlb.ranges])) return undefined;
  const message =
    `${name}'s SRLB ${srlb.text} overlaps its SRGB ${srgb.text}, ` +
    'so one label could mean both a prefix and a local segment.';
  return { code: 'block-overlap', span: stated.span, message, related: [srgbPlace(node)] };
}

function srgbTooSmall(node: Node, srgb: Block, overflow: Overflow): Finding {
  const message =
    `${node.name}'s SRGB ${srgb.text} holds indexes 0 to ${srgb.size - 1}, ` +
    `so it has no label for ${overflowText(overflow)}. ` +
    'Its neighbours cannot send such packets through it.';
  const span = node.stated.srgb?.span ?? node.span;
  return { code: 'srgb-too-small', span, message, related: [highestPlace(overflow)] };
}

function caSrgbTooSmall(span: Span, caSrgb: Block, overflow: Overflow): Finding {
  const message =
    `The CA-SRGB ${caSrgb.text} holds indexes 0 to ${caSrgb.size - 1}, ` +
    `so there is no CAPSL for ${overflowText(overflow)}. ` +
    'Such a segment cannot follow an anycast one.';
  return { code: 'ca-srgb-too-small', span, message, related: [highestPlace(overflow)] };
}

/** "index 500 (T) and 2 more indexes". */
function overflowText({ highest, count }: Overflow): string {
  const first = `index ${highest.index} (${sidName(highest)})`;
  return count > 1 ? `${first} and ${counted(count - 1, 'more index', 'more indexes')}` : first;
}

function highestPlace({ highest }: Overflow): Related {
  return { span: highest.claims[0].stated.span, message: `Index ${highest.index}` };
}
