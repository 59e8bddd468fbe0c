/** Names that are safe in any config and on any disk. */
import { unique, uniqueBy } from '../../../model/collections.js';
import { freshName } from '../../../model/words.js';

const LONGEST_NAME = 48;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;

/** Gives each name once, whatever its letter case. */
export class SafeNames {
  private readonly taken = new Set<string>();

  take(wanted: string): string {
    const name = freshName(safeName(wanted), candidate => this.taken.has(candidate.toLowerCase()));
    this.taken.add(name.toLowerCase());
    return name;
  }
}

export function safeName(name: string): string {
  const plain = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w-]+/g, '-')
    .replace(/^[-_]+|[-_]+$/g, '')
    .slice(0, LONGEST_NAME);
  const isUsable = /^[a-z]/i.test(plain) && !WINDOWS_DEVICE.test(plain);
  return isUsable ? plain : `r${plain}`;
}

/** A name that is safe as it stands is kept, so the others are made up round those. */
export function safeNamesOf<T extends { name: string }>(things: readonly T[]): Map<T, string> {
  const safe = things.filter(({ name }) => name === safeName(name));
  const kept = uniqueBy(safe, ({ name }) => name.toLowerCase());
  const names = new SafeNames();
  const given = new Map<T, string>();
  for (const thing of unique([...kept, ...things])) given.set(thing, names.take(thing.name));
  return given;
}
