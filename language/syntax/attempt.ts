/** One run of the Langium parser over a list of tokens, up to the first fault. */
import { AstUtils, CstUtils } from 'langium';
import type * as ast from './generated/ast.js';
import { openers } from './grammar-facts.js';
import { isKeyword, isSign, lexer, makeToken, type Token } from './lexer.js';
import { plainRuleName, syntaxServices } from './services.js';

export interface Fault {
  /** Of the token that does not fit; the list's length if it ended too soon. */
  index: number;
  /** A phrase such as "a number". */
  expected: string;
  /** The innermost body's rule, or `File`. */
  container: string;
}

export interface Attempt {
  /** Whole if there is no fault, else what was read up to it. */
  root: ast.File;
  fault: Fault | undefined;
}

export function attempt(text: string, tokens: Token[]): Attempt {
  const { LangiumParser } = syntaxServices().parser;
  lexer.prepared = tokens;
  const {
    value: root,
    parserErrors: [error],
  } = LangiumParser.parse<ast.File>(text);
  const index = error ? tokens.indexOf(error.token as Token) : -1;
  const fault = error && {
    index: index < 0 ? tokens.length : index,
    expected: error.message,
    container:
      error.context.ruleStack.map(plainRuleName).findLast(rule => rule.endsWith('Body')) ?? 'File',
  };
  return { root, fault: swallowedSetting(root, tokens, fault) ?? fault };
}

/**
 * No word is reserved, so an unfinished line would take the keyword that starts the next one for a name.
 * That is a fault after a comma, and anywhere else if the reading led to an error.
 */
function swallowedSetting(
  root: ast.File,
  tokens: Token[],
  fault: Fault | undefined,
): Fault | undefined {
  for (let index = 1; index < (fault?.index ?? tokens.length); index++) {
    const token = tokens[index];
    if (!token?.firstOnLine || !isKeyword(token) || !root.$cstNode) continue;
    if (!isSign(tokens[index - 1], ',') && !(fault && fault.index <= index + 2)) continue;
    const name = CstUtils.findLeafNodeAtOffset(root.$cstNode, token.startOffset)?.astNode;
    if (name?.$type !== 'Name') continue;
    const body = AstUtils.getContainerOfType(name, (node): node is ast.NodeBody =>
      (node as ast.NodeBody).$type.endsWith('Body'),
    );
    const opener = body && openers(body.$type).get(token.image);
    const next = tokens[index + 1];
    if (
      opener &&
      (next?.kind !== 'sign' || (opener.standsAlone && (next.image === '}' || next.image === ';')))
    ) {
      return { index, expected: 'a name', container: body.$type };
    }
  }
  return undefined;
}

/** How many more braces the tokens open than close. */
export function openBraces(tokens: Token[]): number {
  return tokens.reduce(
    (depth, token) => depth + Number(isSign(token, '{')) - Number(isSign(token, '}')),
    0,
  );
}

/** A brace that is not in the text. It lies on the last character of `before`, so that offsets stay in order. */
export function phantom(brace: '{' | '}', before: Token | undefined): Token {
  return makeToken('sign', brace, before?.endOffset ?? 0);
}

/** The tokens with every open brace closed. */
export function closed(tokens: Token[]): Token[] {
  return tokens.concat(
    Array.from({ length: openBraces(tokens) }, () => phantom('}', tokens.at(-1))),
  );
}
