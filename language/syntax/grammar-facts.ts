/** What the grammar says about keywords, so that no list of them is kept by hand. */
import { AstUtils, GrammarAST } from 'langium';
import { SrtopoGrammar } from './generated/grammar.js';

const rules = SrtopoGrammar().rules.filter(GrammarAST.isParserRule);

function keywordsIn(element: GrammarAST.AbstractElement): string[] {
  return AstUtils.streamAst(element)
    .filter(GrammarAST.isKeyword)
    .map(keyword => keyword.value)
    .toArray();
}

function assignments(rule: GrammarAST.ParserRule, ...features: string[]): GrammarAST.Assignment[] {
  return AstUtils.streamAst(rule)
    .filter(GrammarAST.isAssignment)
    .filter(({ feature }) => features.includes(feature))
    .toArray();
}

export interface Opener {
  /** The keyword is the whole setting, as `overload` is. */
  standsAlone: boolean;
}

function openersOf(container: GrammarAST.ParserRule): Map<string, Opener> {
  const items = assignments(container, 'settings', 'declarations')
    .flatMap(list => AstUtils.streamAst(list).filter(GrammarAST.isRuleCall).toArray())
    .map(call => call.rule.ref)
    .filter(GrammarAST.isParserRule);
  return new Map(
    items.flatMap(item =>
      assignments(item, 'key')
        .flatMap(keywordsIn)
        .map((keyword): [string, Opener] => [
          keyword,
          { standsAlone: GrammarAST.isAssignment(item.definition) },
        ]),
    ),
  );
}

const openersByRule = new Map(
  rules
    .filter(rule => rule.entry || rule.name.endsWith('Body'))
    .map(rule => [rule.name, openersOf(rule)]),
);

/** The keywords that start an item of `container`, which is `File` or a body such as `NodeBody`. */
export function openers(container: string): ReadonlyMap<string, Opener> {
  return openersByRule.get(container) ?? new Map();
}

/** Every keyword and sign. */
export const literals: ReadonlySet<string> = new Set(
  rules.flatMap(rule => keywordsIn(rule.definition)),
);

export const keywords: readonly string[] = [...literals].filter(literal => /^[a-z]/.test(literal));
