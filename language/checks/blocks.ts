/** Label blocks that overlap or are too small. */
import { overlapAmong, sameBlock, type Block } from '../model/block.js';
import { getOrAdd } from '../model/collections.js';
import type { Finding, Related } from '../model/finding.js';
import { hasValidIndex, type LabelledPrefix } from '../model/prefixes.js';
import type { Node } from '../model/topology.js';
import { counted } from '../model/words.js';
import type { Engine } from '../routing/engine.js';

interface Overflow {
  /** "index 500 (T) and 2 more indexes". */
  text: string;
  related: Related[];
}

export function* checkBlocks({ network, prefixes }: Engine): Generator<Finding> {
  const valid = prefixes.filter(hasValidIndex);
  const overflows = new Map<number, Overflow | null>();
  const overflowOf = (block: Block): Overflow | null =>
    getOrAdd(overflows, block.size, () => overflow(valid, block));

  for (const node of network.nodes) {
    const { srgb, srlb, name } = node;
    const srlbSpan = (node.stated.srlb ?? network.stated.srlb)?.span;
    if (srgb && srlb && srlbSpan && overlapAmong([...srgb.ranges, ...srlb.ranges])) {
      const message = `${name}'s SRLB ${srlb.text} overlaps its SRGB ${srgb.text}, so one label could mean both a prefix and a local segment.`;
      yield { code: 'block-overlap', span: srlbSpan, message, related: [srgbPlace(node)] };
    }
    const missed = srgb && overflowOf(srgb);
    if (missed) {
      const message = `${name}'s SRGB ${srgb.text} holds indexes 0 to ${srgb.size - 1}, so it has no label for ${missed.text}. Its neighbours cannot send such packets through it.`;
      yield {
        code: 'srgb-too-small',
        span: node.stated.srgb?.span ?? node.span,
        message,
        related: missed.related,
      };
    }
  }

  for (const stated of [network, ...network.nodes].map(owner => owner.stated['ca-srgb'])) {
    const missed =
      stated?.value && sameBlock(stated.value, network.caSrgb?.value) && overflowOf(stated.value);
    if (missed) {
      const message = `The CA-SRGB ${stated.value.text} holds indexes 0 to ${stated.value.size - 1}, so there is no CAPSL for ${missed.text}. Such a segment cannot follow an anycast one.`;
      yield { code: 'ca-srgb-too-small', span: stated.span, message, related: missed.related };
    }
  }
}

function overflow(valid: readonly LabelledPrefix[], block: Block): Overflow | null {
  const highest = valid.at(-1);
  if (!highest || highest.index < block.size) return null;
  const others = valid.filter(prefix => prefix.index >= block.size).length - 1;
  return {
    text: `index ${highest.index} (${highest.name})${others > 0 ? ` and ${counted(others, 'more index', 'more indexes')}` : ''}`,
    related: highest.claims
      .slice(0, 1)
      .map(claim => ({ span: claim.sid.span, message: `Index ${highest.index}` })),
  };
}

export function srgbPlace(node: Node): Related {
  return {
    span: node.stated.srgb?.span ?? node.span,
    message: `${node.name}'s SRGB is ${node.srgb?.text ?? 'not valid'}`,
  };
}
