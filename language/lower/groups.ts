/** Anycast groups and sets. */
import type { Network } from '../model/network.js';
import type { Declared, Group, NodeSet } from '../model/topology.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Tree } from '../syntax/tree.js';
import { lowerAlgorithmSids } from './algorithms.js';
import { lowerAreaList } from './areas.js';
import type { Lowering } from './lowering.js';
import { resolveNode } from './names.js';
import { prefixFor } from './prefixes.js';
import { distinctItems, distinctNames, hasSetting, settingsOf } from './settings.js';
import { lowerIndex } from './stated-sids.js';
import { lowerNumber, lowerPrefix, PREFIX_METRIC } from './values.js';

const REQUIRED_IN_GROUP = [
  { key: 'prefix', usage: '"prefix PREFIX sid N"' },
  { key: 'members', usage: '"members NODE, ..."' },
];

export function addGroup(
  network: Network,
  declared: Declared,
  { damaged }: Pick<Group, 'damaged'>,
): Group {
  const group: Group = {
    kind: 'group',
    ...declared,
    damaged,
    prefix: undefined,
    sid: undefined,
    areas: undefined,
    algorithmSids: [],
    members: [],
  };
  network.groups.push(group);
  return group;
}

export function lowerGroup(
  context: Lowering,
  group: Group,
  declaration: Tree<ast.AnycastDecl>,
): void {
  const settings = settingsOf(context, declaration.body);
  const members = settings.find(setting => setting.$type === 'GroupMembers');
  const prefix = settings.find(setting => setting.$type === 'GroupPrefix');
  if (members) lowerMembers(context, group, members);
  if (prefix) lowerGroupPrefix(context, group, prefix);

  const missing = REQUIRED_IN_GROUP.filter(({ key }) => !hasSetting(settings, key));
  if (missing.length === 0 || group.damaged) return;
  const needs = missing.map(({ usage }) => usage).join(' and ');
  const message = `The anycast group ${group.name} needs ${needs}.`;
  context.report('missing-setting', declaration.name, message);
}

function lowerGroupPrefix(context: Lowering, group: Group, setting: Tree<ast.GroupPrefix>): void {
  const ip = lowerPrefix(context, setting.prefix);
  group.prefix = ip && prefixFor(context.network, ip);
  group.sid = lowerIndex(context, setting.index);
  group.areas = lowerAreaList(context, setting.areas, area => {
    const isHeld =
      group.members.length === 0 || group.members.some(({ node }) => area.members.has(node));
    if (isHeld) return undefined;
    return `${area.name} holds no member of ${group.name}, so the prefix is not advertised there.`;
  });
  // The members' bodies may not have been read yet, so a label gets its index later.
  group.algorithmSids = lowerAlgorithmSids(context, setting.algos, undefined);
}

function lowerMembers(context: Lowering, group: Group, setting: Tree<ast.GroupMembers>): void {
  for (const member of distinctItems(context, setting.members, ({ node }) => node)) {
    const node = resolveNode(context, member.node);
    const metric = lowerNumber(context, member.metric, PREFIX_METRIC) ?? 0;
    if (!node) continue;
    const { flag } = member;
    const statedFlag = flag && { value: flag.value, span: context.span(flag) };
    group.members.push({ node, span: context.span(member.node), statedFlag, metric });
    node.groups.push(group);
  }
}

export function addSet(network: Network, declared: Declared): NodeSet {
  const set: NodeSet = { kind: 'set', ...declared, members: [] };
  network.sets.push(set);
  return set;
}

export function lowerSet(context: Lowering, set: NodeSet, declaration: Tree<ast.SetDecl>): void {
  for (const setting of settingsOf(context, declaration.body)) {
    for (const name of distinctNames(context, setting.members)) {
      const node = resolveNode(context, name);
      if (node) set.members.push(node);
    }
  }
}
