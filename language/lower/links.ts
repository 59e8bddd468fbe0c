/** Links and LANs. */
import { getOrAdd } from '../model/collections.js';
import type { Span } from '../model/finding.js';
import type { Link, Node, Port, Srlg } from '../model/topology.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Name, Tree } from '../syntax/tree.js';
import { BOUNDS, type Lowering } from './lowering.js';

const NONE: readonly never[] = [];

export function newLink(
  context: Lowering,
  kind: Link['kind'],
  name: Name | undefined,
  place: { span: Span; extent: Span },
): Link {
  const link: Link = {
    kind,
    id: context.network.links.length,
    name: name?.value,
    span: place.span,
    extent: place.extent,
    mpls: true,
    srlgs: NONE,
    ports: [],
  };
  context.network.links.push(link);
  return link;
}

function attach(link: Link, node: Node, metric: number): void {
  const port: Port = {
    node,
    link,
    metric,
    adjSid: undefined,
    msd: undefined,
    interface: undefined,
    addresses: NONE,
  };
  link.ports.push(port);
  node.ports.push(port);
}

export function lowerLan(
  context: Lowering,
  lan: Link,
  declaration: Tree<ast.LanDecl>,
  defaultMetric: number,
): void {
  for (const setting of context.settings(declaration.body)) {
    for (const member of context.distinct(setting.members, ({ node }) => node)) {
      const node = context.node(member.node);
      const metric = context.number(member.metric, BOUNDS.metric)?.value ?? defaultMetric;
      if (node) attach(lan, node, metric);
    }
  }
}

export class LinkLowering {
  /** The first link for each pair of ends and name. */
  private readonly firsts = new Map<string | number, Link>();

  constructor(
    private readonly context: Lowering,
    private readonly defaultMetric: number,
  ) {}

  lower(declaration: Tree<ast.LinkDecl>): void {
    const { context } = this;
    const link = this.join(declaration);
    const settings = context.settings(declaration.body);
    let metric = this.defaultMetric;
    for (const setting of settings) {
      if (setting.$type === 'Metric')
        metric = context.number(setting.value, BOUNDS.metric)?.value ?? metric;
      else if (link && setting.$type === 'NoMpls') link.mpls = false;
      else if (link && setting.$type === 'Srlg')
        link.srlgs = context
          .distinct(setting.names, name => name)
          .map(name => this.joinSrlg(link, name));
    }
    for (const port of link?.ports ?? []) port.metric = metric;
    if (settings.some(setting => setting.$type === 'Direction'))
      this.lowerDirections(declaration, link);
  }

  private join(declaration: Tree<ast.LinkDecl>): Link | undefined {
    const { context } = this;
    const { name } = declaration;
    const a = context.node(declaration.a);
    const b = context.node(declaration.b);
    if (!a || !b) return undefined;
    const span = context.span(declaration.a, declaration.b);
    if (a === b) {
      context.findings.push({
        code: 'invalid-link',
        span,
        message: `This link joins ${a.name} to itself, so it is ignored.`,
      });
      return undefined;
    }
    const ends = Math.min(a.id, b.id) * context.network.nodes.length + Math.max(a.id, b.id);
    const key = name ? `${ends} ${name.value}` : ends;
    const first = this.firsts.get(key);
    if (first && name) {
      context.clash(
        'duplicate-name',
        context.span(name),
        `A link named ${name.value} already joins ${a.name} and ${b.name}, so this one is ignored.`,
        first.span,
      );
      return undefined;
    }
    if (first) {
      const message = `Another link already joins ${a.name} and ${b.name}, and both count. If that is meant, name them with "as".`;
      context.findings.push({
        code: 'repeated-link',
        span,
        message,
        related: [{ span: first.span, message: 'The first link' }],
      });
    }
    const link = newLink(context, 'link', name, { span, extent: context.span(declaration) });
    if (!first) this.firsts.set(key, link);
    if (name) context.mention(name, link, true);
    attach(link, a, this.defaultMetric);
    attach(link, b, this.defaultMetric);
    return link;
  }

  private joinSrlg(link: Link, name: Name): string {
    const { context } = this;
    const srlg = getOrAdd(context.network.srlgs, name.value, (): Srlg => ({
      kind: 'srlg',
      name: name.value,
      span: context.span(name),
      links: [],
    }));
    context.mention(name, srlg, srlg.links.length === 0);
    srlg.links.push(link);
    return name.value;
  }

  private lowerDirections({ a, b, body }: Tree<ast.LinkDecl>, link: Link | undefined): void {
    const { context } = this;
    const seen = new Map<Node, Span>();
    let strayReported = false;
    for (const direction of body?.settings.filter(setting => setting.$type === 'Direction') ?? []) {
      const node = context.node(direction.node);
      const span = context.span(direction.node);
      const port = link?.ports.find(candidate => candidate.node === node);
      const first = node && seen.get(node);
      if (first) {
        context.clash(
          'duplicate-setting',
          span,
          `"from ${node.name}" is already given, and the first one counts.`,
          first,
        );
      } else if (port) {
        seen.set(port.node, span);
        this.lowerDirection(port, direction);
      } else if (link && node && !strayReported) {
        strayReported = true;
        const message = `"from ${node.name}" names neither end of the link ${a.value} -- ${b.value}, so it is ignored.`;
        context.findings.push({
          code: 'invalid-link',
          span: link.span,
          message,
          related: [{ span, message: 'The third node' }],
        });
      }
    }
  }

  private lowerDirection(port: Port, direction: Tree<ast.Direction>): void {
    const { context } = this;
    for (const setting of context.settings(direction.body)) {
      switch (setting.$type) {
        case 'Metric':
          port.metric = context.number(setting.value, BOUNDS.metric)?.value ?? port.metric;
          break;
        case 'AdjSid':
          port.adjSid = context.number(setting.value, BOUNDS.localLabel);
          break;
        case 'Msd':
          port.msd = context.number(setting.value, BOUNDS.msd);
          break;
        case 'Interface':
          port.interface = setting.name.value;
          break;
        case 'OwnAddress':
          port.addresses = port.addresses.concat(context.prefix(setting.address) ?? []);
          break;
      }
    }
    const far = port.link.ports.find(other => other !== port);
    if (port.adjSid && far)
      port.node.localSids.push({ ...port.adjSid, use: { kind: 'adjacency', port, to: far.node } });
  }
}
