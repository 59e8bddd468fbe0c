/** Anycast groups and sets. */
import type { Group, NodeSet } from '../model/topology.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Tree } from '../syntax/tree.js';
import { BOUNDS, type Lowering } from './lowering.js';
import { prefixFor, sidAt } from './prefixes.js';

export function lowerGroup(
  context: Lowering,
  group: Group,
  declaration: Tree<ast.AnycastDecl>,
): void {
  const settings = context.settings(declaration.body);
  for (const setting of settings) {
    if (setting.$type === 'GroupPrefix') {
      const ip = context.prefix(setting.prefix);
      group.prefix = ip && prefixFor(context.network, ip);
      group.sid = sidAt(context, setting.index, setting.index.value);
      continue;
    }
    for (const member of context.distinct(setting.members, ({ node }) => node)) {
      const node = context.node(member.node);
      const metric = context.number(member.metric, BOUNDS.prefixMetric)?.value ?? 0;
      const statedFlag = member.flag && {
        value: member.flag.value,
        span: context.span(member.flag),
      };
      if (node) group.members.push({ node, span: context.span(member.node), statedFlag, metric });
      node?.groups.push(group);
    }
  }
  const missing = [
    ['prefix', '"prefix PREFIX sid N"'],
    ['members', '"members NODE, ..."'],
  ]
    .filter(([key]) => !settings.some(setting => setting.key === key))
    .map(([, usage]) => usage);
  if (missing.length > 0 && !group.damaged)
    context.report(
      'missing-setting',
      declaration.name,
      `The anycast group ${group.name} needs ${missing.join(' and ')}.`,
    );
}

export function lowerSet(context: Lowering, set: NodeSet, declaration: Tree<ast.SetDecl>): void {
  for (const setting of context.settings(declaration.body)) {
    for (const name of context.distinct(setting.members, member => member)) {
      const node = context.node(name);
      if (node) set.members.push(node);
    }
  }
}
