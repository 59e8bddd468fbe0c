/** Paths and packets. */
import { comparePrefixes } from '../model/ip.js';
import { LIMITS } from '../model/limits.js';
import type { Network } from '../model/network.js';
import { emptyPath, segmentOwners, type Path } from '../model/path.js';
import { ownersOf, statedSids } from '../model/prefixes.js';
import { mayHaveService, noSuchServiceText } from '../model/services.js';
import type { Node } from '../model/topology.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Name, Tree } from '../syntax/tree.js';
import { lowerMatch, lowerRouteTarget } from './bgp-policy.js';
import { reportRedeclared, type PlacedOf } from './declarations.js';
import { lowerExpectation } from './expectations.js';
import type { Lowering } from './lowering.js';
import { namesOf, resolveNode, resolveNodesAndSets } from './names.js';
import { lowerSegment } from './segments.js';
import { settingsOf, type SettingOf } from './settings.js';
import { ANY_LABEL, COLOR, lowerNumber, lowerPrefix, lowerStatedNumber } from './values.js';

/** They share one scope of names, apart from that of the nodes. */
export function lowerPaths(
  context: Lowering,
  declarations: readonly PlacedOf<'PathDecl' | 'PacketDecl' | 'Stub'>[],
): void {
  const firsts = new Map<string, Path>();
  for (const placed of declarations) {
    context.enter(placed);
    const { declaration } = placed;
    const { name } = declaration;
    const first = firsts.get(name.value);
    if (first) {
      reportRedeclared(context, name, first);
      continue;
    }

    const kind = declaration.$type === 'PacketDecl' ? 'packet' : 'path';
    const path = emptyPath(kind, context.declared(name, declaration));
    path.incomplete = placed.damage === 'head';
    firsts.set(name.value, path);
    context.network.paths.push(path);
    context.declare(name, path);
    if (declaration.$type === 'PathDecl') lowerPath(context, path, declaration);
    if (declaration.$type === 'PacketDecl') lowerPacket(context, path, declaration);
  }
}

export function lowerPath(context: Lowering, path: Path, declaration: Tree<ast.PathDecl>): void {
  lowerIngresses(context, path, declaration.ingresses);
  for (const segment of declaration.segments) path.segments.push(lowerSegment(context, segment));
  limitDepth(context, path, path.segments.length);
  for (const setting of settingsOf(context, declaration.body)) {
    lowerPathSetting(context, path, setting);
  }
}

export function lowerPacket(
  context: Lowering,
  path: Path,
  declaration: Tree<ast.PacketDecl>,
): void {
  const node = resolveNode(context, declaration.at);
  if (node) path.ingresses.push({ value: node, span: context.span(declaration.at) });
  for (const written of declaration.labels) {
    const label = lowerStatedNumber(context, written, ANY_LABEL);
    if (label) path.labels.push(label);
    else path.incomplete = true;
  }
  limitDepth(context, path, declaration.labels.length);
  for (const setting of declaration.body?.settings ?? []) addExpectation(context, path, setting);
}

/** A set stands for its members. A node that comes twice counts once. */
function lowerIngresses(context: Lowering, path: Path, names: readonly Name[]): void {
  for (const [node, name] of resolveNodesAndSets(context, names)) {
    path.ingresses.push({ value: node, span: context.span(name) });
  }
}

function limitDepth(context: Lowering, path: Path, depth: number): void {
  if (depth <= LIMITS.stackDepth) return;
  path.incomplete = true;
  const limit = `the stack depth limit of ${LIMITS.stackDepth}`;
  const message = `${path.name} is ${depth} deep, over ${limit}, so it is not walked.`;
  context.findings.push({ code: 'limit-exceeded', span: path.span, message });
}

function lowerPathSetting(context: Lowering, path: Path, setting: SettingOf<ast.PathBody>): void {
  switch (setting.$type) {
    case 'Destination': {
      const value = lowerPrefix(context, setting.prefix);
      path.destination = value && { value, span: context.span(setting.prefix) };
      break;
    }
    case 'PathService':
      lowerService(context, path, setting.name);
      break;
    case 'Expect':
      addExpectation(context, path, setting);
      break;
    case 'Color':
      path.color = lowerNumber(context, setting.value, COLOR);
      break;
    case 'RouteTarget':
      if (setting.key === 'route-target') path.routeTarget = lowerRouteTarget(context, setting);
      else path.routeDistinguisher = lowerRouteTarget(context, setting);
      break;
    case 'Match':
      lowerMatch(context, path, setting);
      break;
  }
}

function lowerService(context: Lowering, path: Path, name: Name): void {
  path.service = { value: name.value, span: context.span(name) };
  const ends = endsOf(context.network, path);
  const services = ends.flatMap(node => node.services);
  const service = services.find(candidate => candidate.name === name.value);
  if (service) {
    context.mention(name, service);
    return;
  }

  if (path.incomplete || ends.length === 0 || mayHaveService(ends, name.value)) return;
  context.reportUnknown(name, noSuchServiceText(ends, name.value), () => namesOf(services));
}

/** The nodes where a path may end, if that is known. */
function endsOf(network: Network, { segments }: Path): Node[] {
  const last = segments.at(-1);
  switch (last?.kind) {
    case 'index': {
      // Which of these it is depends on who reads it, and is not settled yet.
      const candidates = statedSids(network).filter(sid => sid.index === last.index);
      candidates.sort((a, b) => comparePrefixes(a.prefix.ip, b.prefix.ip));
      return candidates.flatMap(sid => ownersOf(sid));
    }
    case 'prefix':
      return segmentOwners(last);
    case 'adjacency':
      return [last.to];
    default:
      return [];
  }
}

function addExpectation(context: Lowering, path: Path, setting: Tree<ast.Expect>): void {
  const expectation = lowerExpectation(context, setting);
  if (expectation) path.expectations.push(expectation);
}
