/** Paths, pasted packets and what is expected of them. */
import type { Span } from './finding.js';
import type { IpPrefix } from './ip.js';
import type {
  Adjacency,
  Declared,
  Group,
  Node,
  Peer,
  Peering,
  Prefix,
  Stated,
  Wire,
} from './topology.js';

interface SegmentBase {
  readonly span: Span;
  /** As it would be written. */
  readonly text: string;
}

export interface PrefixSegment extends SegmentBase {
  readonly kind: 'prefix';
  readonly named: Node | Group | undefined;
  /** Undefined if what it names has no SID. */
  readonly prefix: Prefix | undefined;
}

export interface AdjacencySegment extends SegmentBase {
  readonly kind: 'adjacency';
  readonly from: Node;
  readonly to: Node | undefined;
  /** Every link that it could mean. */
  readonly candidates: readonly Adjacency[];
}

export interface PeeringSegment extends SegmentBase {
  readonly kind: 'peering';
  readonly from: Node;
  readonly peering: Peering | undefined;
}

/** It holds a name that is not declared. */
export interface UnknownSegment extends SegmentBase {
  readonly kind: 'unknown';
}

export type Segment = PrefixSegment | AdjacencySegment | PeeringSegment | UnknownSegment;

/** A part of the network that can be visited, avoided or failed. */
export interface Element {
  /** As it would be written. */
  readonly text: string;
  readonly nodes: readonly (Node | Peer)[];
  readonly wires: readonly Wire[];
  /** For `A -- B`: on a LAN, only the hops between these two count. */
  readonly ends?: readonly [Node, Node | Peer];
}

export type Phase = 'converged' | 'repair';

export type Expectation = { readonly span: Span } & (
  | { readonly kind: 'stack'; readonly labels: readonly number[] }
  | { readonly kind: 'visits' | 'avoids'; readonly elements: readonly Element[] }
  | { readonly kind: 'survives'; readonly elements: readonly Element[]; readonly phase: Phase }
  | {
      readonly kind: 'survives-any';
      readonly each: 'link' | 'srlg' | 'node';
      readonly phase: Phase;
    }
  | { readonly kind: 'exits'; readonly peers: readonly string[] }
);

/** One component of a FlowSpec rule: a prefix, ranges of numbers, or words. */
export interface Match {
  readonly field: string;
  readonly values: readonly (IpPrefix | readonly [number, number] | string)[];
}

export interface Path extends Declared {
  readonly kind: 'path' | 'packet';
  /** A syntax error or a bad label left too little of it to walk. */
  incomplete: boolean;
  readonly ingresses: Stated<Node>[];
  readonly segments: Segment[];
  /** A packet's stack, top first. */
  readonly labels: Stated<number>[];
  readonly expectations: Expectation[];
  destination: Stated<IpPrefix> | undefined;
  service: Stated<string> | undefined;
  routeTarget: string | undefined;
  routeDistinguisher: string | undefined;
  readonly matches: Match[];
}

export function emptyPath(kind: Path['kind'], { name, span, extent }: Declared): Path {
  return {
    kind,
    name,
    span,
    extent,
    incomplete: false,
    ingresses: [],
    segments: [],
    labels: [],
    expectations: [],
    destination: undefined,
    service: undefined,
    routeTarget: undefined,
    routeDistinguisher: undefined,
    matches: [],
  };
}

const NOWHERE: Span = { file: '', start: 0, end: 0 };

/** A path that no file declares. */
export function adHocPath(kind: Path['kind'], name: string): Path {
  return emptyPath(kind, { name, span: NOWHERE, extent: NOWHERE });
}

export function prefixSegment(text: string, prefix: Prefix, named?: Node | Group): PrefixSegment {
  return { kind: 'prefix', span: NOWHERE, text, named, prefix };
}

export function adjacencySegment(text: string, adjacency: Adjacency): AdjacencySegment {
  return {
    kind: 'adjacency',
    span: NOWHERE,
    text,
    from: adjacency.port.node,
    to: adjacency.to,
    candidates: [adjacency],
  };
}
