/** The outline, workspace symbols and semantic colours. */
import {
  SemanticTokensBuilder,
  SymbolKind,
  type DocumentSymbol,
  type Range,
  type SemanticTokens,
  type WorkspaceSymbol,
} from 'vscode-languageserver';
import { outline, type OutlineItem } from '../../language/ide/outline.js';
import { tryOpen } from '../../language/lower/imports.js';
import { Refusal } from '../../language/model/limits.js';
import type { Target } from '../../language/model/mention.js';
import type { SourceFile } from '../../language/syntax/source-file.js';
import type { Located } from '../../language/syntax/tree.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';
import type { Session } from './session.js';

const SYMBOL_KINDS: Record<string, SymbolKind> = {
  'import': SymbolKind.File,
  'network': SymbolKind.Namespace,
  'node': SymbolKind.Class,
  'anycast': SymbolKind.Enum,
  'set': SymbolKind.Array,
  'link': SymbolKind.Operator,
  'lan': SymbolKind.Operator,
  'path': SymbolKind.Function,
  'packet': SymbolKind.Event,
  'peer': SymbolKind.Interface,
  'peer-set': SymbolKind.Array,
  'service': SymbolKind.Constant,
};
const MOST_SYMBOLS = 500;

export const rangeIn = ({ lines }: SourceFile, { start, end }: Located): Range => ({
  start: lines.position(start),
  end: lines.position(end),
});

export function documentSymbols(source: SourceFile): DocumentSymbol[] {
  const symbol = ({ key, name, extent, selection, children }: OutlineItem): DocumentSymbol => ({
    name,
    detail: key,
    kind: SYMBOL_KINDS[key] ?? SymbolKind.Object,
    range: rangeIn(source, extent),
    selectionRange: rangeIn(source, selection),
    children: children.map(symbol),
  });
  return outline(source).map(symbol);
}

export function workspaceSymbols(
  { catalog, workspace }: Session,
  matches: (name: string) => boolean,
): WorkspaceSymbol[] {
  return catalog.all
    .map(uri => tryOpen(workspace, uri))
    .flatMap(source =>
      source instanceof Refusal
        ? []
        : outline(source)
            .flatMap(item => [item, ...item.children])
            .filter(({ key, name }) => key !== 'link' && key !== 'import' && matches(name))
            .slice(0, MOST_SYMBOLS)
            .map(({ key, name, selection }) => ({
              name,
              kind: SYMBOL_KINDS[key] ?? SymbolKind.Object,
              location: { uri: source.id, range: rangeIn(source, selection) },
            })),
    )
    .slice(0, MOST_SYMBOLS);
}

const TOKEN_TYPES: Record<Target['kind'], string> = {
  'node': 'class',
  'group': 'enumMember',
  'set': 'enumMember',
  'path': 'function',
  'packet': 'function',
  'link': 'property',
  'lan': 'property',
  'peer-link': 'property',
  'srlg': 'property',
  'peer': 'parameter',
  'peer-set': 'parameter',
  'service': 'variable',
};

export const LEGEND = {
  tokenTypes: [...new Set(Object.values(TOKEN_TYPES))],
  tokenModifiers: ['declaration'],
};

/** Each name is coloured by what it stands for, also where it is spelt like a keyword. */
export function semanticTokens(analysis: Snapshot, file: string): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  const mentions = analysis.mentions
    .filter(({ span }) => span.file === file)
    .sort((a, b) => a.span.start - b.span.start);
  mentions.forEach(({ span, target, declares }, i) => {
    const { line, character } = analysis.range(span).start;
    if (span.start !== mentions[i - 1]?.span.start)
      builder.push(
        line,
        character,
        span.end - span.start,
        LEGEND.tokenTypes.indexOf(TOKEN_TYPES[target.kind]),
        Number(declares),
      );
  });
  return builder.build();
}
