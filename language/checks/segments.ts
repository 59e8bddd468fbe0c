/** Each segment's diagnostic: at most one, the first that applies in the order below. */
import { relatedTo, replacement, type Finding, type Fix } from '../model/finding.js';
import type { Network } from '../model/network.js';
import { adjacencyText } from '../model/notation.js';
import type { AdjacencySegment, Segment } from '../model/path.js';
import { hasIndex } from '../model/prefixes.js';
import { names, sentence, spell } from '../model/words.js';
import type { Placement, Plan } from '../routing/stack.js';
import { checkAfterAnycast } from './after-anycast.js';

export function checkSegment(
  network: Network,
  { placements }: Plan,
  index: number,
): Finding | undefined {
  const placement = placements[index] as Placement;
  const before = placements[index - 1]?.segment;
  return (
    (before && checkAfterAnycast(network, placement, before)) ??
    checkLabel(placement) ??
    checkGap(placement, before)
  );
}

function checkLabel({ segment, from, lack }: Placement): Finding | undefined {
  if (!lack || segment.kind === 'unknown' || from?.outside) return undefined;
  const { span } = segment;
  const message = `${sentence(lack)} The ingress cannot build the stack.`;
  if (segment.kind === 'prefix') {
    const { named, prefix } = segment;
    // The cause is reported where it lies: a syntax error in the node, or the segment before.
    if ((named?.damaged && !prefix) || (hasIndex(prefix) && !from)) return undefined;
    return {
      code: 'no-label',
      span,
      message,
      related: named ? [{ span: named.span, message: `${named.name} is declared here` }] : [],
    };
  }
  if (segment.kind === 'peering') {
    if (segment.peering)
      return {
        code: 'no-label',
        span,
        message,
        related: [{ span: segment.peering.span, message: 'The peering' }],
      };
    return { code: 'not-adjacent', span, message };
  }
  if (segment.candidates.length === 1) return { code: 'no-label', span, message };
  return {
    code: 'not-adjacent',
    span,
    message:
      segment.candidates.length > 1
        ? `${sentence(lack)} Pick one with "on" and its name.`
        : message,
    related: relatedTo(segment.candidates, ({ port }) => ({
      span: port.link.span,
      message: `The ${port.link.kind === 'lan' ? 'LAN' : 'link'} ${port.link.name ?? 'without a name'}`,
    })),
    fixes: () => pickLinkFixes(segment),
  };
}

function pickLinkFixes({ candidates, span }: AdjacencySegment): Fix[] {
  return candidates
    .filter(({ port }) => port.link.name !== undefined)
    .slice(0, 5)
    .map(adjacencyText)
    .map(text => replacement(`Use ${text}`, span, text));
}

function checkGap({ segment, from }: Placement, before: Segment | undefined): Finding | undefined {
  if (!from || segment.kind === 'unknown') return undefined;
  const { span, text } = segment;
  const related = before ? [{ span: before.span, message: 'The segment before it' }] : [];
  if (from.outside)
    return {
      code: 'segment-gap',
      span,
      related,
      message: `${text} follows a peering. The packet has left the domain by then, and nothing reads this label.`,
    };
  if (
    segment.kind === 'prefix' ||
    (from.anycast ? from.anycast.owners.has(segment.from) : from.nodes.includes(segment.from))
  )
    return undefined;
  const start = spell(segment.from.name);
  const where = from.anycast ? `a member of ${from.anycast.name}` : names(from.nodes);
  return {
    code: 'segment-gap',
    span,
    related,
    message: `${text} starts at ${segment.from.name}, but the packet is at ${where} then, where the label means something else or nothing.`,
    fixes: () => [
      replacement(`Insert ${start} before it`, { ...span, end: span.start }, `${start}, `),
    ],
  };
}
