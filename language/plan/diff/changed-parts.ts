/** Which parts of a network differ in two versions. Only what these can reach is then compared. */
import type { Network } from '../../model/network.js';
import type { Node } from '../../model/topology.js';
import { wireKey } from '../../model/wire-key.js';
import type { Engine } from '../../routing/engine.js';
import { fingerprint } from './fingerprint.js';

export interface ChangedParts {
  /** Something that belongs to no one node, link or prefix, and so may reach them all. */
  readonly isNetworkWide: boolean;
  /** By name. */
  readonly nodes: ReadonlySet<string>;
  /** By `wireKey`. */
  readonly links: ReadonlySet<string>;
  /** By the prefix's text. */
  readonly prefixes: ReadonlySet<string>;
}

export function changedParts(old: Engine, current: Engine): ChangedParts {
  const differing = (fingerprints: (engine: Engine) => Map<string, string>): Set<string> =>
    differingKeys(fingerprints(old), fingerprints(current));
  return {
    isNetworkWide: networkFingerprint(old.network) !== networkFingerprint(current.network),
    nodes: differing(nodeFingerprints),
    links: differing(linkFingerprints),
    prefixes: differing(prefixFingerprints),
  };
}

export function isUnchanged({ isNetworkWide, nodes, links, prefixes }: ChangedParts): boolean {
  return !isNetworkWide && nodes.size + links.size + prefixes.size === 0;
}

/** All but the lists of parts. A group counts with its prefix, and sets and paths route nothing. */
function networkFingerprint(network: Network): string {
  const lists = { nodes: [], links: [], prefixes: [], names: [], groups: [], sets: [], paths: [] };
  return fingerprint({ ...network, ...lists, name: undefined });
}

/** A node's ports count with their links, and its groups with their prefixes. */
function nodeFingerprints({ network }: Engine): Map<string, string> {
  const own = (node: Node): object => ({ ...node, ports: [], groups: [] });
  return new Map(network.nodes.map(node => [node.name, fingerprint(own(node))]));
}

function linkFingerprints({ network }: Engine): Map<string, string> {
  return new Map(network.links.map(link => [wireKey(link), fingerprint(link)]));
}

/** An edit to another prefix can take this one's index, or give it back. */
function prefixFingerprints({ network, sids }: Engine): Map<string, string> {
  const fingerprints = new Map<string, string>();
  for (const [text, prefix] of network.prefixes) {
    const inForce = prefix.sids.map(sid => sids.usable(sid) !== undefined);
    fingerprints.set(text, fingerprint({ ...prefix, inForce }));
  }
  return fingerprints;
}

function differingKeys(a: Map<string, string>, b: Map<string, string>): Set<string> {
  const keys = [...a.keys(), ...b.keys()];
  return new Set(keys.filter(key => a.get(key) !== b.get(key)));
}
