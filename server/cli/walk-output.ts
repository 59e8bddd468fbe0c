/** A walk as text and as JSON. */
import { labelText, stackText, stackValues } from '../../language/explain/labels.js';
import { standInText } from '../../language/explain/next-hops.js';
import { operation, tablesUsed } from '../../language/explain/operations.js';
import { endings } from '../../language/explain/outcomes.js';
import { unique } from '../../language/model/collections.js';
import { counted } from '../../language/model/words.js';
import type { Label } from '../../language/routing/label.js';
import type { Tunnel } from '../../language/routing/tunnel.js';
import { hopsOf, leavingStacks, type Walk } from '../../language/routing/walk/walk.js';
import { columns, paint, printable } from './terminal.js';

export const tunnelJson = ({ to, source, destination, port }: Tunnel): object => ({
  to: to.name,
  source,
  destination,
  port,
});

export const stacksJson = (walk: Walk): object[] =>
  leavingStacks(walk).map(({ node, stack }) => ({ next: node.name, labels: stackValues(stack) }));

export function walkJson(walk: Walk): object {
  return {
    name: walk.plan.path.name,
    ingress: walk.plan.ingress.name,
    stacks: stacksJson(walk),
    hops: hopsOf(walk).map(({ from, to, wire }) => ({
      from: from.node.name,
      to: to.node.name,
      link: wire.name ?? null,
      labels: stackValues(to.stack),
      tunnel: to.tunnel ? { ...tunnelJson(to.tunnel), sourcePort: walk.sourcePort } : null,
    })),
    outcomes: endings(walk).map(({ node, result, reason }) => ({
      node: node.name,
      result,
      reason,
    })),
    routes: walk.routes,
  };
}

function markedStack(stack: readonly Label[]): string {
  const marks = (label: Label): string =>
    (label.role === 'apsl' || label.role === 'capsl' ? ` ${label.role.toUpperCase()}` : '') +
    (label.repair ? ' repair' : '');
  return `[${stack.map(label => labelText(label) + marks(label)).join(', ')}]`;
}

export function walkText(walk: Walk, scenario = ''): string[] {
  const { path, ingress, labels } = walk.plan;
  const subject =
    path.kind === 'packet'
      ? `at ${ingress.name} with ${stackText(labels)}`
      : `from ${ingress.name} via ${path.segments.map(segment => segment.text).join(', ')}`;
  const rows = hopsOf(walk).map(hop => {
    const { tunnel, stack, node } = hop.to;
    const carrier = tunnel
      ? `${tunnel.source} → ${tunnel.destination} (${tunnel.to.name}), UDP ${tunnel.port}`
      : '';
    return [
      hop.from.node.name,
      node.name,
      hop.wire.name ?? '',
      markedStack(stack),
      carrier,
      tablesUsed(hop.from),
      operation(hop),
    ];
  });
  return [
    paint('bold', `${path.span.file === '' ? '' : `${path.name}: `}${subject}${scenario}`),
    ...columns(['From', 'To', 'Link', 'Stack', 'Tunnel', 'Table', 'Operation'], rows),
    ...unique(
      hopsOf(walk).flatMap(({ from, out }) =>
        out?.standIn ? [printable(`  At ${from.node.name}, ${standInText(out.standIn)}.`)] : [],
      ),
    ),
    ...endings(walk).map(({ node, result, reason }) =>
      result === 'delivered'
        ? paint('green', `  ✓ delivered at ${node.name}`)
        : `${paint('red', `  ✗ ${result} at ${node.name}`)}: ${printable(reason)}`,
    ),
    ...(rows.length > 0 ? [`  ${counted(walk.routes, 'route')}`] : []),
  ];
}
