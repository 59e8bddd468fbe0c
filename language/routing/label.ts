/** A label keeps how it came about, so that explaining it is only printing. */
import { labelAt, type Block } from '../model/block.js';
import type { Family } from '../model/ip.js';
import { isAnycast, type LabelledPrefix } from '../model/prefixes.js';
import type { Adjacency, Node, Peering, Service } from '../model/topology.js';

export type Label = { readonly repair?: boolean } &
  /** `apsl`: an anycast prefix's label in a node's SRGB. */
  (
    | {
        readonly role: 'prefix' | 'apsl';
        readonly value: number;
        readonly prefix: LabelledPrefix;
        readonly block: Block;
        readonly reader: Node;
      }
    | {
        readonly role: 'capsl';
        readonly value: number;
        readonly prefix: LabelledPrefix;
        readonly block: Block;
      }
    | { readonly role: 'index'; readonly value: number; readonly prefix: LabelledPrefix }
    /** A string for a provisional label. */
    | { readonly role: 'adjacency'; readonly value: number | string; readonly adjacency: Adjacency }
    | { readonly role: 'peering'; readonly value: number; readonly peering: Peering }
    | { readonly role: 'service'; readonly value: number; readonly service: Service }
    | { readonly role: 'null' | 'pasted'; readonly value: number }
  );

export function srgbLabel(reader: Node, prefix: LabelledPrefix): Label | undefined {
  const { srgb: block } = reader;
  const value = labelAt(block, prefix.index);
  return block && value !== undefined
    ? { role: isAnycast(prefix) ? 'apsl' : 'prefix', value, prefix, block, reader }
    : undefined;
}

export function capsl(block: Block | undefined, prefix: LabelledPrefix): Label | undefined {
  const value = labelAt(block, prefix.index);
  return block && value !== undefined ? { role: 'capsl', value, prefix, block } : undefined;
}

export function adjacencyLabel(adjacency: Adjacency): Label {
  const { port, to } = adjacency;
  if (port.adjSid) return { role: 'adjacency', value: port.adjSid.value, adjacency };
  const { name } = port.link;
  return {
    role: 'adjacency',
    value: `${port.node.name}->${to.name}${name === undefined ? '' : ` on ${name}`}`,
    adjacency,
  };
}

/** RFC 3032, 2.1. */
export const explicitNull = (family: Family): Label => ({
  role: 'null',
  value: family === 'ipv6' ? 2 : 0,
});

export const isExplicitNull = ({ value }: Label): boolean => value === 0 || value === 2;

export const isProvisional = (
  label: Label,
): label is Label & { role: 'adjacency'; value: string } => typeof label.value === 'string';

/** Equal for labels that every router reads alike. */
export function labelKey(label: Label): number | string {
  if (!isProvisional(label)) return label.value;
  const { port, to } = label.adjacency;
  return `${port.link.id}:${port.node.id}:${to.id}`;
}

export const values = (stack: readonly Label[]): (number | string)[] =>
  stack.map(label => label.value);

export const stackText = (stack: readonly Label[]): string => `[${values(stack).join(', ')}]`;
