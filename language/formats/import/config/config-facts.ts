/** From the pieces of a router's config to facts. */
import { startOfFile, type Facts } from '../facts.js';
import { addDevice } from './device-facts.js';
import type { ConfigPiece } from './pieces.js';
import type { RouterConfig } from './router-configs.js';

export function addConfig(facts: Facts, { name, pieces }: RouterConfig): void {
  const [first, ...others] = pieces;
  const { format } = first;
  const top = startOfFile(first.file);
  const readable = pieces.filter(piece => piece.format === format);
  const device = format.readDevice(readable.flatMap(piece => piece.statements));
  const router = addDevice(facts, name, device);
  if (!router) {
    facts.warn(top, `${name} runs neither IS-IS nor OSPF, so it is left out.`);
    return;
  }

  if (!pieces.some(piece => piece.hostname)) {
    facts.warn(top, 'It has no host name, so it is named after its file or folder.', router);
  }
  for (const other of others) {
    const clash = clashBetween(first, other);
    if (clash) facts.warn(startOfFile(other.file), clash, router);
  }
}

function clashBetween(first: ConfigPiece, other: ConfigPiece): string | undefined {
  if (other.format !== first.format) {
    return 'A file in another syntax has the same name, so this one is left out.';
  }
  if (other.hostname && first.hostname) {
    return 'Another file has the same host name, and the two are merged.';
  }
  return undefined;
}
