/** Leaks between areas. */
import { mayLeak, routersInBoth, type Crossover } from '../model/areas.js';
import { defined } from '../model/collections.js';
import type { Group, Leak, Node, NodeSet, Prefix } from '../model/topology.js';
import { names } from '../model/words.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Tree } from '../syntax/tree.js';
import { resolveArea } from './areas.js';
import type { PlacedOf } from './declarations.js';
import type { Lowering } from './lowering.js';
import { resolveName, resolveNodesAndSets } from './names.js';
import { distinctNames, settingsOf } from './settings.js';
import { lowerNumber, lowerPrefix, PREFIX_METRIC } from './values.js';

type LeakSettings = Pick<Leak, 'at' | 'only' | 'cost'>;

export function lowerLeaks(context: Lowering, declarations: readonly PlacedOf<'LeakDecl'>[]): void {
  for (const placed of declarations) {
    context.enter(placed);
    lowerLeak(context, placed.declaration);
  }
}

/** The body of a leak that is ignored is still read, for its mistakes. */
function lowerLeak(context: Lowering, declaration: Tree<ast.LeakDecl>): void {
  const from = resolveArea(context, declaration.from);
  const to = resolveArea(context, declaration.to);
  const settings = lowerSettings(context, declaration);
  if (!from || !to) return;

  const span = context.span(declaration.from, declaration.to);
  const report = (message: string): void => {
    context.findings.push({ code: 'invalid-leak', span, message });
  };
  const objection = objectionTo({ from, to });
  if (objection !== undefined) {
    report(`${objection}, so this leak is ignored.`);
    return;
  }
  const strays = [...(settings.at ?? [])].filter(
    router => !from.members.has(router) || !to.members.has(router),
  );
  if (strays.length > 0) {
    const borders = names(routersInBoth({ from, to }));
    const rule = `a router must be in both ${from.name} and ${to.name}`;
    report(`Nothing leaks at ${names(strays)}, as ${rule}. These areas meet at ${borders}.`);
  }
  context.network.leaks.push({ from, to, span, extent: context.span(declaration), ...settings });
}

function objectionTo(crossover: Crossover): string | undefined {
  const { from, to } = crossover;
  if (from === to) return `It leads from ${from.name} to itself`;
  if (!mayLeak(crossover)) {
    const backbone = from.backbone?.name ?? '';
    return `${from.name} and ${to.name} can exchange routes only by their backbone, ${backbone}`;
  }
  if (routersInBoth(crossover).length > 0) return undefined;
  return `No router is in both ${from.name} and ${to.name}`;
}

function lowerSettings(context: Lowering, { body }: Tree<ast.LeakDecl>): LeakSettings {
  const settings: LeakSettings = { at: undefined, only: undefined, cost: undefined };
  for (const setting of settingsOf(context, body)) {
    switch (setting.$type) {
      case 'LeakAt': {
        const routers = resolveNodesAndSets(context, distinctNames(context, setting.routers));
        settings.at = new Set(routers.keys());
        break;
      }
      case 'LeakOnly':
        settings.only = lowerFilter(context, setting);
        break;
      case 'Metric':
        settings.cost = lowerNumber(context, setting.value, PREFIX_METRIC);
    }
  }
  return settings;
}

function lowerFilter(context: Lowering, { items }: Tree<ast.LeakOnly>): Leak['only'] {
  const addresses = items.filter(item => item.$type === 'Address');
  const named = distinctNames(
    context,
    items.filter(item => item.$type === 'Name'),
  );
  const owners = named.map(name => resolveName(context, name, ['node', 'set', 'group']));
  return {
    ranges: defined(addresses.map(address => lowerPrefix(context, address))),
    prefixes: new Set(defined(owners).flatMap(prefixesOf)),
  };
}

/** A node's do not include its groups'. */
function prefixesOf(named: Node | NodeSet | Group): Prefix[] {
  if (named.kind === 'group') return defined([named.prefix]);
  const nodes = named.kind === 'node' ? [named] : named.members;
  return nodes.flatMap(node => node.adverts.map(advert => advert.prefix));
}
