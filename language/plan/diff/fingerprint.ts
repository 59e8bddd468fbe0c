/**
 * A part of the model as text, to tell whether another version has changed it. It takes in every
 * field, so a new setting counts as a change without anyone's help.
 */
import type { Declared, Link, Prefix } from '../../model/topology.js';
import { wireKey } from '../../model/wire-key.js';

/** Where a thing is written is no part of what it is. */
const PLACE_FIELDS = new Set(['span', 'extent']);

/** Nodes, links, prefixes, areas and algorithms within `part` count by name: each has its own. */
export function fingerprint(part: object): string {
  const seen = new Map<object, number>();
  return JSON.stringify(part, (field, value: unknown) => {
    if (PLACE_FIELDS.has(field)) return undefined;
    if (typeof value === 'bigint') return value.toString();
    if (typeof value !== 'object' || value === null) return value;

    const name = value === part ? undefined : nameIfComparedAlone(value);
    if (name !== undefined) return name;
    if (seen.has(value)) return { sameAs: seen.get(value) };
    seen.set(value, seen.size);
    return value instanceof Map || value instanceof Set ? Array.from<unknown>(value) : value;
  });
}

function nameIfComparedAlone(value: object): string | undefined {
  const kind = 'kind' in value ? value.kind : undefined;
  if ('owners' in value && kind !== 'sid') return (value as Prefix).ip.text;
  if (kind === 'node' || kind === 'area' || kind === 'algorithm') return (value as Declared).name;
  return kind === 'link' || kind === 'lan' ? wireKey(value as Link) : undefined;
}
