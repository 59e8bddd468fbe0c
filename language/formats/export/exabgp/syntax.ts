/** The blocks and comments of an ExaBGP configuration. */
import { oneLine } from '../../../model/words.js';

/** An empty block is left out. */
export function exabgpBlock(head: string, lines: readonly string[]): string[] {
  if (lines.length === 0) return [];
  return [`${head} {`, ...lines.map(line => `  ${line}`), '}'];
}

/** ExaBGP reads quotes, braces and semicolons even in a comment. */
export function exabgpComment(text: string): string {
  return `# ${oneLine(text).replace(/["'{};]/g, '_')}`;
}
