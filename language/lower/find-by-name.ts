/** Finds what a command line or the panel names. */
import { Refusal } from '../model/limits.js';
import type { Network } from '../model/network.js';
import type { Path } from '../model/path.js';
import type { Node } from '../model/topology.js';
import { listed, nearest } from '../model/words.js';
import { nameValue } from '../syntax/tree.js';

export function nodeNamed(network: Network, what: string, name: string): Node {
  const named = network.names.get(name.normalize('NFC')) ?? network.names.get(nameValue(name));
  if (named?.kind === 'node') return named;
  const guess = nearest(
    name,
    network.nodes.map(node => node.name),
  );
  throw new Refusal(
    `${what} "${name}": there is no such node.${guess ? ` Did you mean ${guess}?` : ''}`,
  );
}

export function pathNamed({ paths }: Network, what: string, name: string): Path {
  const path = paths.find(candidate => candidate.name === name.normalize('NFC'));
  if (path) return path;
  const known = paths.map(candidate => candidate.name);
  const guess = nearest(name, known);
  throw new Refusal(
    `${what} "${name}": there is no such path or packet.${guess ? ` Did you mean ${guess}?` : known.length > 0 ? ` There are ${listed(known)}.` : ''}`,
  );
}
