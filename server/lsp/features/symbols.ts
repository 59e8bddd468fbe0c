/** The outline, folding, and the search for a symbol in the workspace. */
import {
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
  type WorkspaceSymbol,
} from 'vscode-languageserver';
import { unlessRefused } from '../../../language/analysis.js';
import type { OutlineEntry } from '../../../language/shapes.js';
import type { Call } from '../call.js';
import type { Session } from '../session.js';
import { matchesFuzzily } from './fuzzy-match.js';

const KIND_BY_KEYWORD: Record<string, SymbolKind> = {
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

export function documentSymbols({ session, file }: Call): DocumentSymbol[] {
  return session.workspace.outline(file).map(toDocumentSymbol);
}

export function foldingRanges({ session, file }: Call): FoldingRange[] {
  return session.workspace.folds(file);
}

export function workspaceSymbols(
  { catalog, workspace }: Session,
  query: string,
): WorkspaceSymbol[] {
  const matches = (name: string): boolean => matchesFuzzily(query, name);
  const symbols: WorkspaceSymbol[] = [];
  for (const uri of catalog.all) {
    const found = unlessRefused(() => workspace.symbols(uri, matches)) ?? [];
    for (const { name, keyword, nameRange } of found) {
      symbols.push({ name, kind: kindOf(keyword), location: { uri, range: nameRange } });
      if (symbols.length === MOST_SYMBOLS) return symbols;
    }
  }
  return symbols;
}

function toDocumentSymbol(entry: OutlineEntry): DocumentSymbol {
  return {
    name: entry.name,
    detail: entry.keyword,
    kind: kindOf(entry.keyword),
    range: entry.range,
    selectionRange: entry.nameRange,
    children: entry.children.map(toDocumentSymbol),
  };
}

function kindOf(keyword: string): SymbolKind {
  return KIND_BY_KEYWORD[keyword] ?? SymbolKind.Object;
}
