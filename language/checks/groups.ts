/** Anycast groups whose members disagree. */
import { sameBlock } from '../model/block.js';
import { commonest, groupBy } from '../model/collections.js';
import { relatedTo, type Edit, type Finding, type Fix } from '../model/finding.js';
import type { Network } from '../model/network.js';
import type { Node } from '../model/topology.js';
import { listed, names } from '../model/words.js';
import { srgbPlace } from './blocks.js';

export function* checkGroups(network: Network): Generator<Finding> {
  for (const group of network.groups) {
    const members = group.members
      .map(member => member.node)
      .filter(node => node.srgb && !(node.damaged && !node.stated.srgb));
    const camps =
      network.scheme === 'plain' ? [...groupBy(members, node => node.srgb?.key).values()] : [];
    if (camps.length > 1) {
      const blocks = listed(
        camps.map(camp => `${camp[0].srgb?.text ?? ''} on ${names(camp, 3)}`),
        4,
      );
      const message = `The members of ${group.name} have different SRGBs: ${blocks}. The label after ${group.name} suits only some of them, and the others drop or misroute the packet.`;
      yield {
        code: 'anycast-srgb-mismatch',
        span: group.span,
        message,
        related: relatedTo(members, srgbPlace),
        fixes: (): Fix[] => agreementFixes(network, members),
      };
    }
    for (const { node, span, statedFlag } of group.members) {
      if (!node.hasVlfib || !statedFlag || statedFlag.value === 'no-php') continue;
      const message = `${node.name} has a V-LFIB, which opens only when its APSL arrives. With "${statedFlag.value}" the APSL is gone by then, so ${node.name} reads the next label in its LFIB, where it means something else or nothing.`;
      const fix: Fix = {
        title: `Remove "${statedFlag.value}", so that it is no-php`,
        edits: [{ span: statedFlag.span, text: '', style: 'remove' }],
      };
      yield {
        code: 'anycast-flag',
        span: { ...span, end: statedFlag.span.end },
        message,
        related: [srgbPlace(node)],
        fixes: (): Fix[] => [fix],
      };
    }
  }
}

/** The two ways to make one label right for all `members`. */
export function agreementFixes(network: Network, members: readonly Node[]): Fix[] {
  const block = commonest(
    members.flatMap(node => node.srgb ?? []),
    srgb => srgb.key,
  );
  const [member] = members;
  if (!block || !member) return [];
  const srgbEdits = members
    .filter(node => !sameBlock(node.srgb, block))
    .map((node): Edit =>
      node.stated.srgb
        ? { span: node.stated.srgb.span, text: block.text }
        : { span: node.extent, text: `srgb ${block.text}`, style: 'add-setting' },
    );
  // The draft defines the CA-SRGB as the SRGB of most of the nodes that take part in anycast (3.1.1).
  const taking = [
    ...network.groups.flatMap(group => group.members.map(({ node }) => node)),
    ...members,
  ];
  const common =
    commonest(
      [...new Set(taking)].flatMap(node => node.srgb ?? []),
      srgb => srgb.key,
    ) ?? block;
  const caEdit: Edit = network.extent
    ? { span: network.extent, text: `ca-srgb ${common.text}`, style: 'add-setting' }
    : {
        span: network.nodes[0]?.extent ?? member.extent,
        text: `network { ca-srgb ${common.text} }`,
        style: 'prepend-declaration',
      };
  return [
    { title: `Give the members one SRGB, ${block.text}`, edits: srgbEdits },
    { title: `State the CA-SRGB ${common.text} for the network`, edits: [caEdit] },
  ];
}
