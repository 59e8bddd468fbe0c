/** Paths and packets. */
import { uniqueBy } from '../model/collections.js';
import { comparePrefixes } from '../model/ip.js';
import { LIMITS } from '../model/limits.js';
import type { Network } from '../model/network.js';
import type { Expectation, Path } from '../model/path.js';
import { ownersOf, statedSids } from '../model/prefixes.js';
import type { Node } from '../model/topology.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Name, Num, Tree } from '../syntax/tree.js';
import { lowerMatch, lowerRouteTarget } from './bgp-policy.js';
import { BOUNDS, type Lowering } from './lowering.js';
import { lowerElement, lowerSegment } from './segments.js';

export function lowerPath(context: Lowering, path: Path, declaration: Tree<ast.PathDecl>): void {
  const ingresses = declaration.ingresses.flatMap(name => {
    const named = context.resolve(name, 'node', 'set');
    return (named?.kind === 'node' ? [named] : (named?.members ?? [])).map(value => ({
      value,
      span: context.span(name),
    }));
  });
  for (const ingress of uniqueBy(ingresses, ({ value }) => value)) path.ingresses.push(ingress);
  for (const segment of declaration.segments) path.segments.push(lowerSegment(context, segment));
  limitDepth(context, path, path.segments.length);
  for (const setting of context.settings(declaration.body)) {
    switch (setting.$type) {
      case 'Destination': {
        const value = context.prefix(setting.prefix);
        path.destination = value && { value, span: context.span(setting.prefix) };
        break;
      }
      case 'PathService':
        lowerService(context, path, setting.name);
        break;
      case 'Expect':
        addExpectation(context, path, setting);
        break;
      case 'RouteTarget':
        path[setting.key === 'route-target' ? 'routeTarget' : 'routeDistinguisher'] =
          lowerRouteTarget(context, setting);
        break;
      case 'Match':
        lowerMatch(context, path, setting);
        break;
    }
  }
}

export function lowerPacket(
  context: Lowering,
  path: Path,
  declaration: Tree<ast.PacketDecl>,
): void {
  const node = context.node(declaration.at);
  if (node) path.ingresses.push({ value: node, span: context.span(declaration.at) });
  lowerLabels(context, path, declaration.labels);
  for (const setting of declaration.body?.settings ?? []) addExpectation(context, path, setting);
}

function lowerLabels(context: Lowering, path: Path, labels: readonly Num[]): void {
  for (const written of labels) {
    const label = context.number(written, BOUNDS.label);
    if (label) path.labels.push(label);
    else path.incomplete = true;
  }
  limitDepth(context, path, labels.length);
}

function limitDepth(context: Lowering, path: Path, depth: number): void {
  if (depth <= LIMITS.stackDepth) return;
  path.incomplete = true;
  const message = `${path.name} is ${depth} deep, over the stack depth limit of ${LIMITS.stackDepth}, so it is not walked.`;
  context.findings.push({ code: 'limit-exceeded', span: path.span, message });
}

/** The nodes where a path may end, if that is known. */
function endsOf(network: Network, { segments }: Path): Node[] {
  const last = segments.at(-1);
  if (last?.kind === 'index') {
    // Which of these it is depends on who reads it, and is not settled yet.
    const candidates = statedSids(network).filter(sid => sid.index === last.index);
    candidates.sort((a, b) => comparePrefixes(a.prefix.ip, b.prefix.ip));
    return candidates.flatMap(sid => ownersOf(sid.prefix));
  }
  if (last?.kind === 'prefix') return last.prefix ? ownersOf(last.prefix) : [];
  return last?.kind === 'adjacency' ? [last.to] : [];
}

function lowerService(context: Lowering, path: Path, name: Name): void {
  path.service = { value: name.value, span: context.span(name) };
  const ends = endsOf(context.network, path);
  const services = ends.flatMap(node => node.services);
  const service = services.find(candidate => candidate.name === name.value);
  if (service) context.mention(name, service);
  else if (ends[0] && !path.incomplete && !ends.some(node => node.damaged)) {
    const where =
      ends.length === 1
        ? `${ends[0].name}, where the path ends, has no`
        : 'No node where the path can end has a';
    context.unknown(name, `${where} service named ${name.value}.`, () =>
      services.map(candidate => candidate.name),
    );
  }
}

function addExpectation(context: Lowering, path: Path, setting: Tree<ast.Expect>): void {
  const expectation = lowerExpectation(context, setting);
  if (expectation) path.expectations.push(expectation);
}

function whole<T>(items: (T | undefined)[]): T[] | undefined {
  return items.includes(undefined) ? undefined : (items as T[]);
}

/** Undefined if a part of it is in error: what is left would be another claim. */
function lowerExpectation(context: Lowering, setting: Tree<ast.Expect>): Expectation | undefined {
  const span = context.span(setting);
  const { kind, each } = setting;
  const phase = setting.repair ? 'repair' : 'converged';
  if (kind === 'stack') {
    const labels = whole(setting.labels.map(label => context.number(label, BOUNDS.label)?.value));
    return labels && { kind, span, labels };
  }
  if (kind === 'exits') {
    const peers = whole(setting.peers.map(name => resolveExit(context, name)));
    return peers && { kind, span, peers };
  }
  if (each) return { kind: 'survives-any', span, each, phase };
  const elements = whole(
    setting.elements.map(element => lowerElement(context, element, kind === 'survives')),
  );
  return (
    elements && (kind === 'survives' ? { kind, span, elements, phase } : { kind, span, elements })
  );
}

function resolveExit(context: Lowering, name: Name): string | undefined {
  const peer = context.peeringsNamed(name).find(({ kind }) => kind === 'peer');
  if (peer) context.mention(name, peer);
  else
    context.unknown(name, `There is no peer named ${name.value}.`, () =>
      context.network.nodes.flatMap(node => node.peers).map(candidate => candidate.name),
    );
  return peer?.name;
}
