/** Counts the braces in a list of tokens, and supplies those that it lacks. */
import { isSign, makeToken, type Token } from './lexer.js';

export type Brace = '{' | '}';

/** How the token changes the depth of braces. */
export function depthChange(token: Token): number {
  if (isSign(token, '{')) return 1;
  return isSign(token, '}') ? -1 : 0;
}

/** How many more braces the tokens open than close. */
export function openBraces(tokens: readonly Token[]): number {
  return tokens.reduce((depth, token) => depth + depthChange(token), 0);
}

/**
 * A brace that is not in the text. It lies on the last character of `before`, so that offsets stay
 * in order.
 */
export function phantomBrace(brace: Brace, before: Token | undefined): Token {
  return makeToken('sign', brace, before?.endOffset ?? 0);
}

export function withBracesClosed(tokens: readonly Token[]): Token[] {
  const last = tokens.at(-1);
  const closers = Array.from({ length: openBraces(tokens) }, () => phantomBrace('}', last));
  return tokens.concat(closers);
}
