/** Finds the lines that start a declaration, without parsing. */
import { openers } from './grammar-facts.js';
import { Scanner } from './scanner.js';

/** How many braces are open within a peer's body. */
const PEER_DEPTH = 2;

/** The offsets at which chunks start. The first is 0. */
export function chunkStarts(text: string): number[] {
  const starts = [0];
  const declarationKeywords = openers('File');
  const scanner = new Scanner(text);
  let depth = 0;
  scanner.nextCode();
  while (scanner.kind !== 'end') {
    const { kind, start, firstOnLine } = scanner;
    if (kind === 'sign' && text[start] === '{') depth++;
    if (kind === 'sign' && text[start] === '}') depth--;
    const firstWord = firstOnLine && kind === 'word' ? scanner.text.toLowerCase() : '';

    scanner.nextCode();
    if (declarationKeywords.has(firstWord) && continuesDeclaration(scanner, firstWord, depth)) {
      if (start > 0) starts.push(start);
      depth = 0;
    }
  }
  return starts;
}

/**
 * Whether what follows the keyword shows it to be one, and not a name. The scanner is on the token
 * after the keyword, and may be moved on by one.
 */
function continuesDeclaration(scanner: Scanner, keyword: string, depth: number): boolean {
  if (scanner.firstOnLine) return false;
  const isName = scanner.kind === 'word' || scanner.kind === 'string';
  if (!isName) return keyword === 'network' && scanner.text === '{';
  if (keyword !== 'link' || depth < PEER_DEPTH) return true;

  // Two braces deep, `link NAME` is a peer's, unless `--` shows that a brace was left open.
  scanner.nextCode();
  return scanner.text === '--';
}
