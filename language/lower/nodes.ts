import { DEFAULT_SRGB, indexOf } from '../model/block.js';
import { isSr, type Node, type Service, type StatedSid } from '../model/topology.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Tree } from '../syntax/tree.js';
import type { Defaults } from './defaults.js';
import { BOUNDS, type Lowering, type Placed } from './lowering.js';
import { lowerPeerings } from './peers.js';
import { prefixFor, sidAt } from './prefixes.js';

/** RFC 7510, 3. */
const UDP_PORT = { 'udp': 6635, 'udp-dtls': 6636 };

export function newNode(
  context: Lowering,
  { declaration, damage }: Placed<Tree<ast.NodeDecl>>,
  defaults: Defaults,
): Node {
  const { name, span, extent } = context.declared(declaration.name, declaration);
  return {
    kind: 'node',
    name,
    span,
    extent,
    id: context.network.nodes.length,
    damaged: damage !== undefined,
    role: 'router',
    overload: false,
    srgb: undefined,
    srlb: undefined,
    caSrgb: undefined,
    stated: { 'srgb': undefined, 'srlb': undefined, 'ca-srgb': undefined },
    msd: defaults.msd,
    asn: defaults.asn,
    encap: undefined,
    hasVlfib: false,
    adverts: [],
    groups: [],
    ports: [],
    services: [],
    peers: [],
    peerSets: [],
    localSids: [],
  };
}

export function lowerNode(context: Lowering, node: Node, declaration: Tree<ast.NodeDecl>): void {
  const { network } = context;
  const settings = context.settings(declaration.body);
  for (const setting of settings) {
    switch (setting.$type) {
      case 'BlockSetting':
        if (setting.key !== 'ca-srgb' || network.scheme === 'common')
          node.stated[setting.key] = context.block(setting);
        break;
      case 'Msd':
        node.msd = context.number(setting.value, BOUNDS.msd) ?? node.msd;
        break;
      case 'Asn':
        node.asn = context.number(setting.value, BOUNDS.asn)?.value ?? node.asn;
        break;
      case 'Trait':
        if (setting.key === 'overload') node.overload = true;
        else if (isSr(node)) node.role = setting.key;
        else
          context.report(
            'duplicate-setting',
            setting,
            `${node.name} is already "${node.role}", and cannot be "${setting.key}" as well.`,
          );
        break;
      case 'Encap':
        node.encap = {
          port: UDP_PORT[setting.protocol],
          address: setting.address && context.prefix(setting.address),
        };
        break;
      default:
    }
  }
  if (isSr(node)) {
    const srgb = node.stated.srgb ?? network.stated.srgb;
    node.srgb = srgb ? srgb.value : DEFAULT_SRGB;
    node.srlb = (node.stated.srlb ?? network.stated.srlb)?.value;
  }
  for (const setting of settings)
    if (setting.$type === 'Advert') lowerAdvert(context, node, setting);
  const services = settings.filter(setting => setting.$type === 'Service');
  for (const setting of context.distinct(services, ({ name }) => name))
    lowerService(context, node, setting);
  lowerPeerings(
    context,
    node,
    settings.filter(setting => setting.$type === 'Peer' || setting.$type === 'PeerSet'),
  );
}

function lowerAdvert(context: Lowering, node: Node, setting: Tree<ast.Advert>): void {
  const ip = context.prefix(setting.prefix);
  const metric = context.number(setting.metric, BOUNDS.prefixMetric)?.value ?? 0;
  if (!ip) return;
  const { index, label } = setting;
  const stated = index
    ? sidAt(context, index, index.value)
    : label && sidAt(context, label, indexOf(node.srgb, label.value));
  const sid: StatedSid | undefined = stated && label ? { ...stated, label: label.value } : stated;
  node.adverts.push({
    kind: 'advert',
    node,
    loopback: setting.key === 'loopback',
    ip,
    prefix: prefixFor(context.network, ip),
    sid,
    flag: setting.flag?.value ?? 'php',
    metric,
    extent: context.span(setting),
  });
}

function lowerService(context: Lowering, node: Node, setting: Tree<ast.Service>): void {
  const service: Service = {
    kind: 'service',
    ...context.declared(setting.name, setting),
    node,
    sid: context.number(setting.label, BOUNDS.localLabel),
  };
  context.mention(setting.name, service, true);
  node.services.push(service);
  if (service.sid) node.localSids.push({ ...service.sid, use: service });
}
