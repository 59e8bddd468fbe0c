/** From the syntax trees of a network's files to its model. */
import { replacement, type Finding, type Span } from '../model/finding.js';
import type { Mention } from '../model/mention.js';
import type { Network } from '../model/network.js';
import { emptyPath, type Path } from '../model/path.js';
import type { Group, Named, Node, NodeSet } from '../model/topology.js';
import type { SourceFile } from '../syntax/source-file.js';
import type { Declaration, Located, Name } from '../syntax/tree.js';
import { chooseScheme, lowerDefaults, type Defaults } from './defaults.js';
import { lowerGroup, lowerSet } from './groups.js';
import { LinkLowering, lowerLan, newLink } from './links.js';
import { KIND_WORD, Lowering, type Placed } from './lowering.js';
import { lowerNode, newNode } from './nodes.js';
import { lowerPacket, lowerPath } from './paths.js';
import { settleCaSrgbs, settlePrefixes } from './prefixes.js';

export interface Lowered {
  network: Network;
  findings: Finding[];
  mentions: Mention[];
}

/** A path of which a syntax error left only the name. */
interface Stub extends Located {
  readonly $type: 'Stub';
  readonly name: Name;
}

type Item = Declaration | Stub;

const is = <T extends Item['$type']>(
  placed: Placed<Item>,
  ...types: T[]
): placed is Placed<Extract<Item, { $type: T }>> =>
  (types as string[]).includes(placed.declaration.$type);

/** `files` come in the order that counts: imports first. */
export function lower(files: readonly SourceFile[]): Lowered {
  const network: Network = {
    name: undefined,
    extent: undefined,
    scheme: 'plain',
    stated: { 'srgb': undefined, 'srlb': undefined, 'ca-srgb': undefined },
    caSrgb: undefined,
    nodes: [],
    groups: [],
    sets: [],
    links: [],
    paths: [],
    names: new Map(),
    prefixes: new Map(),

    srlgs: new Map(),
  };
  const context = new Lowering(network);
  const items = gather(context, files);
  const heads = items.filter(placed => is(placed, 'NetworkDecl', 'NodeDecl'));
  chooseScheme(context, heads);
  const defaults = lowerDefaults(
    context,
    heads.filter(placed => is(placed, 'NetworkDecl')),
  );

  // Every name is declared before any body is read, as declarations come in any order.
  const links = new LinkLowering(context, defaults.metric);
  const bodies = items.map(placed => declare(context, placed, defaults));
  items.forEach((placed, i) => {
    context.enter(placed);
    if (is(placed, 'LinkDecl')) links.lower(placed.declaration);
    else bodies[i]?.();
  });
  settleCaSrgbs(network);
  settlePrefixes(
    network,
    [...network.names.values()].filter(named => named.kind === 'node' || named.kind === 'group'),
  );
  sortLocalSids(network.nodes, files);
  lowerPaths(
    context,
    items.filter(placed => is(placed, 'PathDecl', 'PacketDecl', 'Stub')),
  );
  return { network, findings: context.findings, mentions: context.mentions };
}

function gather(context: Lowering, files: readonly SourceFile[]): Placed<Item>[] {
  const items: Placed<Item>[] = [];
  for (const { id: file, chunks } of files) {
    for (const { offset, parsed } of chunks) {
      for (const declaration of parsed.declarations)
        items.push({ declaration, file, offset, damage: parsed.damaged.get(declaration) });
      for (const name of parsed.stubs)
        items.push({ declaration: { ...name, $type: 'Stub', name }, file, offset, damage: 'head' });
      for (const { start, end, message, suggestion } of parsed.errors) {
        const span: Span = { file, start: offset + start, end: offset + end };
        context.findings.push({
          code: 'syntax',
          span,
          message,
          fixes: () =>
            suggestion ? [replacement(`Change to ${suggestion}`, span, suggestion)] : [],
        });
      }
    }
  }
  return items;
}

/** Gives a node, group, set or LAN its name, and returns the step that reads its body. */
function declare(
  context: Lowering,
  placed: Placed<Item>,
  defaults: Defaults,
): (() => void) | undefined {
  if (!is(placed, 'NodeDecl', 'AnycastDecl', 'SetDecl', 'LanDecl')) return undefined;
  context.enter(placed);
  const { network } = context;
  const { declaration } = placed;
  const { name } = declaration;
  const first = network.names.get(name.value);
  if (first) {
    context.clash(
      'duplicate-name',
      context.span(name),
      `The ${KIND_WORD[first.kind]} ${name.value} is already declared, so this declaration is ignored.`,
      first.span,
    );
    return undefined;
  }
  const register = <T extends Named>(named: T, list?: T[]): T => {
    network.names.set(name.value, named);
    list?.push(named);
    context.mention(name, named, true);
    return named;
  };
  switch (declaration.$type) {
    case 'NodeDecl': {
      const node = register(newNode(context, { ...placed, declaration }, defaults), network.nodes);
      return () => {
        lowerNode(context, node, declaration);
      };
    }
    case 'AnycastDecl': {
      const group = register<Group>(
        {
          kind: 'group',
          ...context.declared(name, declaration),
          damaged: placed.damage !== undefined,
          prefix: undefined,
          sid: undefined,
          members: [],
        },
        network.groups,
      );
      return () => {
        lowerGroup(context, group, declaration);
      };
    }
    case 'SetDecl': {
      const set = register<NodeSet>(
        { kind: 'set', ...context.declared(name, declaration), members: [] },
        network.sets,
      );
      return () => {
        lowerSet(context, set, declaration);
      };
    }
    case 'LanDecl': {
      const lan = register(newLink(context, 'lan', name, context.declared(name, declaration)));
      return () => {
        lowerLan(context, lan, declaration, defaults.metric);
      };
    }
  }
}

function sortLocalSids(nodes: readonly Node[], files: readonly SourceFile[]): void {
  const rank = new Map(files.map(({ id }, i) => [id, i]));
  for (const { localSids } of nodes)
    localSids.sort(
      (a, b) =>
        (rank.get(a.span.file) ?? 0) - (rank.get(b.span.file) ?? 0) || a.span.start - b.span.start,
    );
}

function lowerPaths(
  context: Lowering,
  items: readonly Placed<Extract<Item, { $type: 'PathDecl' | 'PacketDecl' | 'Stub' }>>[],
): void {
  const firsts = new Map<string, Path>();
  for (const placed of items) {
    context.enter(placed);
    const { declaration } = placed;
    const path = emptyPath(
      declaration.$type === 'PacketDecl' ? 'packet' : 'path',
      context.declared(declaration.name, declaration),
    );
    const first = firsts.get(path.name);
    if (first) {
      context.clash(
        'duplicate-name',
        path.span,
        `The ${first.kind} ${path.name} is already declared, so this declaration is ignored.`,
        first.span,
      );
      continue;
    }
    firsts.set(path.name, path);
    context.network.paths.push(path);
    context.mention(declaration.name, path, true);
    path.incomplete = placed.damage === 'head';
    if (declaration.$type === 'PathDecl') lowerPath(context, path, declaration);
    else if (declaration.$type === 'PacketDecl') lowerPacket(context, path, declaration);
  }
}
