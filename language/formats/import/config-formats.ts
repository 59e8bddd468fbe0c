/** The config formats of the registry's vendors. */
import { VENDORS } from '../vendors/registry.js';
import type { ConfigFormat } from './config/config-format.js';
import { iosLikeFormat } from './ios-like/format.js';

/**
 * In the order in which a file is tried against them. A `Task` cannot wait, so they are loaded
 * before the import starts.
 */
export async function loadConfigFormats(): Promise<ConfigFormat[]> {
  const readers = await Promise.all(VENDORS.map(async vendor => vendor.loadReader()));
  const ownFormats = readers.filter(reader => reader.kind === 'format');
  const dialects = readers.filter(reader => reader.kind === 'ios-dialect');
  // Many syntaxes have a line that could be IOS-like, so that format comes last.
  return [...ownFormats, iosLikeFormat(dialects)];
}
