/** Levels, metrics and SIDs, as IOS-like configs write them. */
import { MAX_METRIC, type Flag } from '../../../model/topology.js';
import type { ConfiguredSid, Device, SidForPrefix } from '../config/device.js';
import type { IndexOrLabel, IsisLevel, Origin } from '../facts.js';
import { LEFT_OUT } from '../left-out.js';
import type { Captures } from '../rules.js';
import { readPrefix } from '../values.js';

const OTHER_ALGORITHM = /algorithm (?!0\b)|flex-algo|strict-spf/;

export function readLevels(type = ''): IsisLevel[] {
  if (type === 'level-1') return [1];
  if (type.startsWith('level-2')) return [2];
  return [1, 2];
}

export function readMetric(word: string | undefined): number {
  return word === 'maximum' ? MAX_METRIC : Number(word);
}

export function readIndexOrLabel({ form, number }: Captures): IndexOrLabel {
  return form === 'index' ? { index: Number(number) } : { label: Number(number) };
}

/**
 * A prefix SID, from its `form` and `number`, the `qualifier` before them and the `options` after.
 * One of another algorithm is left out with a warning.
 */
export function readPrefixSid(
  device: Device,
  captures: Captures,
  origin: Origin,
): ConfiguredSid | undefined {
  const { qualifier = '', options = '' } = captures;
  const words = qualifier + options;
  if (OTHER_ALGORITHM.test(words)) {
    device.warnOnce(origin, LEFT_OUT.flexAlgo);
    return undefined;
  }
  return {
    value: readIndexOrLabel(captures),
    flag: flagAmong(words),
    isNode: !words.includes('n-flag-clear'),
    origin,
  };
}

/** The same, from a line that names the `prefix` too. */
export function readSidForPrefix(
  device: Device,
  captures: Captures,
  origin: Origin,
): SidForPrefix | undefined {
  const sid = readPrefixSid(device, captures, origin);
  const ip = readPrefix(captures.prefix);
  return sid && ip && { ...sid, ip };
}

function flagAmong(words: string): Flag {
  if (words.includes('explicit-null')) return 'explicit-null';
  if (/no-php|php-disable/.test(words)) return 'no-php';
  return 'php';
}
