/** `not-leaked`: the node that must read a segment is outside its SID's scope. */
import {
  bordersOf,
  igpOf,
  isBorder,
  isTransit,
  mayLeak,
  routersInBoth,
  type Crossover,
} from '../model/areas.js';
import { getOrAdd, unique } from '../model/collections.js';
import { relatedTo, replacement, type Finding, type Fix } from '../model/finding.js';
import type { Network } from '../model/network.js';
import { spellArea } from '../model/notation.js';
import { namedSegment, type Segment } from '../model/path.js';
import { isSr, type Area, type Node, type Prefix, type PrefixSid } from '../model/topology.js';
import { listed, names, sentences, spell } from '../model/words.js';
import type { Engine } from '../routing/engine.js';

/** A segment, and a node that must read it. */
export interface Reading {
  readonly segment: Segment;
  readonly sid: PrefixSid;
  readonly reader: Node;
}

type RouterTest = (router: Node) => boolean;

const MOST_BORDER_FIXES = 2;
const MOST_AREAS = 4;

export function notLeaked(engine: Engine, reading: Reading): Finding {
  const { segment, sid, reader } = reading;
  const { prefix } = sid;
  const { scopes } = engine.sids;
  const scope = [...scopes.of(prefix)];
  const canLeak = (router: Node): boolean => isTransit(router) || prefix.owners.has(router);
  const way = wayIntoReach(scope, reader, canLeak);
  const missing = way?.filter(crossover => !scopes.crosses(crossover, prefix)) ?? [];
  const stated = missing.flatMap(crossover => bordersOf(engine.network).statedLeaks(crossover));
  const known = scope.length > 0 ? `is known only in ${names(scope, MOST_AREAS)}` : 'is in no area';
  const home = reader.areas.length > 0 ? names(reader.areas, MOST_AREAS) : 'no area';
  const message = sentences(
    `${reader.name}, in ${home}, must read ${segment.text}, but ${prefix.ip.text} ${known}.`,
    missing.length > 0 ? `No leak passes it ${listed(missing.map(crossoverText))}.` : undefined,
    way ? undefined : noWayText(scope, reader, canLeak),
    consequence(engine, reading),
  );
  return {
    code: 'not-leaked',
    span: segment.span,
    message,
    related: relatedTo(stated, ({ span }) => ({ span, message: 'This leak does not pass it' })),
    fixes: () => [...leakFix(engine.network, prefix, missing), ...borderFixes(engine, reading)],
  };
}

const crossoverText = ({ from, to }: Crossover): string => `from ${from.name} to ${to.name}`;

function consequence({ sids }: Engine, { sid, reader }: Reading): string {
  const other = sids.meaningTo(reader, sid.index);
  if (!other || other === sid || !sids.scopes.holds(other.prefix, reader)) {
    return `So ${reader.name} has no entry for it, and drops the packet.`;
  }
  return `There, index ${sid.index} means ${other.prefix.name}.`;
}

/** What stands in the way where stating a leak would not help. */
function noWayText(scope: readonly Area[], reader: Node, canLeak: RouterTest): string | undefined {
  if (scope.length === 0 || reader.areas.length === 0) return undefined;
  const way = wayIntoReach(scope, reader, () => true);
  if (!way) return 'No leak could bring it there, as no border leads that way.';
  const closed = way.map(routersInBoth).filter(routers => !routers.some(canLeak));
  const states = unique(closed.flat()).map(
    ({ name, overload }) => `${name} is ${overload ? 'overloaded' : 'a host'}`,
  );
  return `${listed(states)}, and such a border leaks only its own prefixes.`;
}

/** The fewest leaks that could lead from the scope to one of the reader's areas. */
function wayIntoReach(
  scope: readonly Area[],
  reader: Node,
  canLeak: RouterTest,
): Crossover[] | undefined {
  const ways = new Map(scope.map((area): [Area, Crossover[]] => [area, []]));
  for (const [from, way] of ways) {
    if (reader.areas.includes(from)) return way;
    // An IGP that has the prefix takes no more leaks of it.
    const holders = [...scope, ...way.map(({ to }) => to)].map(igpOf);
    const isOpen = (to: Area): boolean => igpOf(to) === igpOf(from) || !holders.includes(igpOf(to));
    const borders = [...from.members].filter(isBorder).filter(canLeak);
    for (const to of unique(borders.flatMap(({ areas }) => areas))) {
      if (mayLeak({ from, to }) && isOpen(to)) getOrAdd(ways, to, () => [...way, { from, to }]);
    }
  }
  return undefined;
}

/** It goes after the other leaks, so that those keep their say. */
function leakFix(network: Network, prefix: Prefix, missing: readonly Crossover[]): Fix[] {
  const after = network.leaks.at(-1) ?? [...network.areas.values()].at(-1);
  if (!after || missing.length === 0) return [];
  const item = prefix.name === prefix.ip.text ? prefix.name : spell(prefix.name);
  const leaks = missing.map(
    ({ from, to }) => `leak ${spellArea(from.name)} -> ${spellArea(to.name)} { only ${item} }`,
  );
  const edit = { span: after.extent, text: leaks.join('\n'), style: 'append-declaration' } as const;
  return [{ title: `Leak ${prefix.name} ${listed(missing.map(crossoverText))}`, edits: [edit] }];
}

/** The nearest first. On a tie an anycast group of them wins, as it survives the loss of one. */
function borderFixes({ network, sids, intact }: Engine, { segment, sid, reader }: Reading): Fix[] {
  const knows = (node: Node): boolean =>
    isSr(node) && intact.routing.route(node, sid).cost < Infinity;
  const groups = network.groups.filter(({ members }) => members.every(({ node }) => knows(node)));
  const borders = network.nodes.filter(node => isBorder(node) && knows(node));
  const steps = [...groups, ...borders].flatMap(named => {
    const own =
      named.kind === 'group'
        ? sids.of(named.prefix, sid.algorithm)
        : sids.ownSid(named, sid.algorithm);
    const cost = own ? intact.routing.route(reader, own).cost : Infinity;
    return own && cost < Infinity ? [{ text: namedSegment(named, own).text, cost }] : [];
  });
  const justBefore = { ...segment.span, end: segment.span.start };
  const nearest = steps.sort((a, b) => a.cost - b.cost).slice(0, MOST_BORDER_FIXES);
  return nearest.map(({ text }) =>
    replacement(`Go by the border ${text}`, justBefore, `${text}, `),
  );
}
