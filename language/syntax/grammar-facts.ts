/** What the grammar says about keywords, so that no list of them is kept by hand. */
import { AstUtils, GrammarAST } from 'langium';
import { SrtopoGrammar } from './generated/grammar.js';

/** A keyword that starts a declaration or a setting. */
interface Opener {
  /** The keyword is the whole setting, as `overload` is. */
  standsAlone: boolean;
}

const rules = SrtopoGrammar().rules.filter(GrammarAST.isParserRule);
const containers = rules.filter(rule => rule.entry || isBodyRule(rule.name));
const openersByContainer = new Map(containers.map(rule => [rule.name, openersOf(rule)]));

/** Every keyword and sign. */
export const literals: ReadonlySet<string> = new Set(
  rules.flatMap(rule => keywordsIn(rule.definition)),
);

export const keywords: readonly string[] = [...literals].filter(literal => /^[a-z]/.test(literal));

/** The keywords that start an item of `container`, which is `File` or a body such as `NodeBody`. */
export function openers(container: string): ReadonlyMap<string, Opener> {
  return openersByContainer.get(container) ?? new Map();
}

/** Whether the rule, or the type of node, is that of a pair of braces. */
export function isBodyRule(name: string): boolean {
  return name.endsWith('Body');
}

/** The parser knows each rule by its name and a zero-width space. */
export function plainRuleName(name: string): string {
  return name.replace('\u200b', '');
}

function openersOf(container: GrammarAST.ParserRule): Map<string, Opener> {
  const found = new Map<string, Opener>();
  for (const item of itemRules(container)) {
    const standsAlone = GrammarAST.isAssignment(item.definition);
    for (const keyword of assignments(item, 'key').flatMap(keywordsIn)) {
      found.set(keyword, { standsAlone });
    }
  }
  return found;
}

/** The rules of the declarations or settings that the container holds. */
function itemRules(container: GrammarAST.ParserRule): GrammarAST.ParserRule[] {
  return assignments(container, container.entry ? 'declarations' : 'settings')
    .flatMap(list => AstUtils.streamAst(list).filter(GrammarAST.isRuleCall).toArray())
    .map(call => call.rule.ref)
    .filter(GrammarAST.isParserRule);
}

function assignments(rule: GrammarAST.ParserRule, feature: string): GrammarAST.Assignment[] {
  return AstUtils.streamAst(rule)
    .filter(GrammarAST.isAssignment)
    .filter(assignment => assignment.feature === feature)
    .toArray();
}

function keywordsIn(element: GrammarAST.AbstractElement): string[] {
  return AstUtils.streamAst(element)
    .filter(GrammarAST.isKeyword)
    .map(keyword => keyword.value)
    .toArray();
}
