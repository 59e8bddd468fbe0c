/** Hovers on nodes, groups, SIDs and blocks. */
import { arithmetic } from '../explain/labels.js';
import { md, paragraphs, table } from '../explain/markdown.js';
import { rowText } from '../explain/tables.js';
import { labelAt, type Block } from '../model/block.js';
import { groupBy } from '../model/collections.js';
import type { Network } from '../model/network.js';
import { nodeSid, statedSid } from '../model/prefixes.js';
import type { Flag, Group, Node, Prefix, PrefixSid } from '../model/topology.js';
import { counted, listed, names } from '../model/words.js';
import type { Engine } from '../routing/engine.js';
import type { SettledSids } from '../routing/sids.js';
import { tableRows } from '../routing/table-rows.js';

/** IS-IS calls the no-PHP flag P, and OSPF calls it NP (RFC 8667, 2.1.1; RFC 8665, 5). */
const FLAG_BITS: Record<Flag, string> = {
  'php': 'php (P/NP=0, E=0)',
  'no-php': 'no-php (P/NP=1, E=0)',
  'explicit-null': 'explicit-null (P/NP=1, E=1)',
};

const labelIn = (block: Block | undefined, index: number): string =>
  block ? arithmetic('SRGB', block, index) : 'none: no SRGB';

function afterAnycast({ scheme, caSrgb }: Network, { index }: PrefixSid): string {
  if (scheme === 'index')
    return index < 16
      ? md`After an anycast segment it has no label: the index ${index} is a reserved label.`
      : md`After an anycast segment its label is the index itself, **${index}**.`;
  if (scheme === 'plain') return 'No CAPSL: the network states no CA-SRGB.';
  return caSrgb?.value
    ? md`**CAPSL** ${arithmetic('CA-SRGB', caSrgb.value, index)}`
    : 'No CAPSL: the CA-SRGB is not valid.';
}

function unlabelled(sids: SettledSids, prefix: Prefix): string {
  const sid = statedSid(prefix);
  const winner = sid && sids.winnerOver(sid);
  return winner
    ? md`${prefix.ip.text} has no label: it lost its index to ${winner.prefix.ip.text}.`
    : md`${prefix.ip.text} has no usable SID.`;
}

function prefixHover({ network, sids }: Engine, prefix: Prefix): string {
  const sid = sids.of(prefix);
  if (!sid) return unlabelled(sids, prefix);
  const camps = [
    ...groupBy(
      network.nodes.filter(node => node.srgb),
      node => node.srgb?.key,
    ).values(),
  ];
  return paragraphs(
    md`**SID index ${sid.index}**, ${prefix.ip.text}${prefix.owners.size > 1 ? `, advertised by ${names(prefix.owners.keys())}` : ''}`,
    afterAnycast(network, sid),
    table(['Label', 'In the SRGB', 'Of'], camps, camp => [
      labelIn(camp[0].srgb, sid.index),
      camp[0].srgb?.text ?? '',
      names(camp, 3),
    ]),
  );
}

export function groupHover({ network, sids }: Engine, group: Group): string {
  const { prefix } = group;
  const heading = md`**${group.name}**, anycast group`;
  const sid = sids.of(prefix);
  if (!prefix || !sid)
    return paragraphs(heading, prefix ? unlabelled(sids, prefix) : 'It has no prefix.');
  return paragraphs(
    heading + md` · ${prefix.ip.text} · index ${sid.index}`,
    afterAnycast(network, sid),
    table(['Member', 'SRGB', 'APSL', 'Advertised flag', 'V-LFIB'], group.members, ({ node }) => [
      node.name,
      node.srgb?.text ?? 'none',
      labelIn(node.srgb, sid.index),
      FLAG_BITS[prefix.owners.get(node)?.flag ?? 'php'],
      node.hasVlfib ? 'yes' : 'no',
    ]),
  );
}

/** `prefix` is the SID to show; by default the node's own. */
export function nodeHover(engine: Engine, node: Node, prefix = nodeSid(node)?.prefix): string {
  const facts = [
    node.role === 'router' ? `SRGB ${node.srgb?.text ?? 'not valid'}` : node.role,
    node.srlb && `SRLB ${node.srlb.text}`,
    node.caSrgb && `CA-SRGB ${node.caSrgb.text}`,
    node.msd && `MSD ${node.msd.value}`,
    node.asn !== undefined && `AS ${node.asn}`,
    node.overload && 'overload',
    node.encap && `MPLS-in-UDP port ${node.encap.port}`,
  ];
  const others = node.adverts
    .filter(advert => advert.sid && advert.prefix !== prefix)
    .map(advert => {
      const sid = engine.sids.of(advert.prefix);
      return `${advert.ip.text} (${sid ? `index ${sid.index}` : 'no label'})`;
    });
  return paragraphs(
    md`**${node.name}** · ${facts.filter(Boolean).join(' · ')}`,
    prefix ? prefixHover(engine, prefix) : node.role === 'router' && 'It has no SID of its own.',
    others.length > 0 && md`Other SIDs: ${listed(others)}.`,
    table(['Member of', 'APSL', 'Advertised flag'], node.groups, ({ name, prefix: shared }) => {
      const sid = engine.sids.of(shared);
      return [
        name,
        sid ? labelIn(node.srgb, sid.index) : 'none',
        FLAG_BITS[shared?.owners.get(node)?.flag ?? 'php'],
      ];
    }),
    node.groups.length > 0 && vlfibHover(engine, node),
  );
}

const VLFIB_ROWS = 8;

function vlfibHover({ network, intact, tables }: Engine, node: Node): string {
  if (!node.hasVlfib)
    return network.scheme === 'common'
      ? 'No V-LFIB: its SRGB is its CA-SRGB.'
      : 'No V-LFIB: the network states no CA-SRGB.';
  const entries = [...tables.entries(node, 'V-LFIB')];
  const rows = [...tableRows(intact, node, 'V-LFIB', entries.slice(0, VLFIB_ROWS))].map(rowText);
  return paragraphs(
    md`**V-LFIB**, ${counted(entries.length, 'entry', 'entries')}${entries.length > VLFIB_ROWS ? `, of which the first ${VLFIB_ROWS} are shown` : ''}`,
    table(['In', 'Meaning', 'Action'], rows, row => [row.in, row.meaning, listed(row.actions, 3)]),
  );
}

/** The labels that a block gives. For a CA-SRGB that is the draft's Table 1. */
export function blockHover(
  { network, sids }: Engine,
  key: 'srgb' | 'srlb' | 'ca-srgb',
  block: Block,
): string {
  const name = key.toUpperCase();
  const heading = md`**${name}** ${block.text} · ${counted(block.size, 'label')}`;
  if (key === 'srlb') return heading;
  const domain =
    key === 'ca-srgb' && network.caSrgb?.value?.key !== block.key
      ? network.caSrgb?.value
      : undefined;
  return paragraphs(
    heading,
    domain && md`It differs from the domain's, ${domain.text}.`,
    table(
      ['SID', 'Index', key === 'ca-srgb' ? 'CAPSL' : 'Label', ...(domain ? ["The domain's"] : [])],
      sids.byIndex,
      sid => [
        sid.prefix.name,
        sid.index,
        arithmetic(name, block, sid.index),
        ...(domain ? [labelAt(domain, sid.index) ?? 'none'] : []),
      ],
    ),
  );
}
