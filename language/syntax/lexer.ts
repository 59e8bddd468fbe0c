/** Turns the scanner's tokens into the parser's. A whole word is read first, and only then looked up as a keyword. */
import { createToken, type IToken, type TokenType, type TokenTypeDictionary } from 'chevrotain';
import type { Lexer, LexerResult } from 'langium';
import { keywords, literals } from './grammar-facts.js';
import { Scanner, type Kind } from './scanner.js';

export interface Token extends IToken {
  endOffset: number;
  kind: Kind;
  firstOnLine: boolean;
}

const NAME = createToken({ name: 'NAME' });
const STRING = createToken({ name: 'STRING', categories: NAME });
const NUMBER = createToken({ name: 'NUMBER' });
const ADDRESS = createToken({ name: 'ADDRESS' });
const JUNK = createToken({ name: 'JUNK' });
const literalTypes = new Map(
  [...literals].map(name => [
    name,
    createToken({ name, categories: keywords.includes(name) ? NAME : [] }),
  ]),
);
const typeOfKind: Partial<Record<Kind, TokenType>> = {
  word: NAME,
  string: STRING,
  number: NUMBER,
  address: ADDRESS,
};

/** A keyword's image is its lower-case form; a name's spelling is read back from the text. */
export function makeToken(
  kind: Kind,
  text: string,
  startOffset: number,
  firstOnLine = false,
): Token {
  const literal = kind === 'word' ? text.toLowerCase() : text === '\u2013' ? '-' : text;
  const literalType = kind === 'word' || kind === 'sign' ? literalTypes.get(literal) : undefined;
  const tokenType = literalType ?? typeOfKind[kind] ?? JUNK;
  return {
    image: literalType ? literal : text,
    startOffset,
    endOffset: startOffset + text.length - 1,
    startLine: 1,
    endLine: 1,
    startColumn: 1,
    endColumn: 1,
    tokenType,
    tokenTypeIdx: tokenType.tokenTypeIdx ?? 0,
    kind,
    firstOnLine,
  };
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const scanner = new Scanner(text); scanner.nextCode() !== 'end';) {
    tokens.push(makeToken(scanner.kind, scanner.text, scanner.start, scanner.firstOnLine));
  }
  return tokens;
}

export const isKeyword = (token: Token): boolean =>
  token.kind === 'word' && token.tokenType !== NAME;
export const isSign = (token: Token | undefined, sign: string): boolean =>
  token?.kind === 'sign' && token.image === sign;

class SrtopoLexer implements Lexer {
  readonly definition: TokenTypeDictionary = {
    NAME,
    STRING,
    NUMBER,
    ADDRESS,
    JUNK,
    ...Object.fromEntries(literalTypes),
  };
  /** Tokens to hand to the next parse in place of the text's own. The recovery parses edited token lists. */
  prepared: Token[] | undefined;

  tokenize(text: string): LexerResult {
    const tokens = this.prepared ?? tokenize(text);
    this.prepared = undefined;
    return { tokens, hidden: [], errors: [] };
  }
}

export const lexer = new SrtopoLexer();
