/**
 * What an editor has declared that it can do. What it leaves out, it cannot do, and is not sent
 * (LSP 3.17, "Capabilities").
 */
import {
  MarkupKind,
  SymbolKind,
  TokenFormat,
  type ClientCapabilities,
  type TextDocumentClientCapabilities,
} from 'vscode-languageserver';

export interface Abilities {
  /** The editor's own commands that the server may name, from `experimental.commands`. */
  commands: readonly string[];
  locationLinks: boolean;
  markdownHovers: boolean;
  nestedSymbols: boolean;
  outlineKinds: readonly SymbolKind[];
  workspaceSymbolKinds: readonly SymbolKind[];
  /** Without them, a code action is a command. */
  actionLiterals: boolean;
  preferredActions: boolean;
  /** The server may ask it to apply an edit. */
  appliesEdits: boolean;
  relatedInformation: boolean;
  codeDescriptions: boolean;
  diagnosticVersions: boolean;
  foldingKinds: readonly string[] | undefined;
  mostFolds: number;
  tokenTypes: readonly string[];
  tokenModifiers: readonly string[];
  preparesRename: boolean;
}

/** An editor that lists no kinds knows those of the protocol's first version. */
const FIRST_SYMBOL_KINDS = Object.values(SymbolKind).filter(kind => kind <= SymbolKind.Array);

export function abilitiesOf(capabilities: ClientCapabilities): Abilities {
  const { workspace } = capabilities;
  const text: TextDocumentClientCapabilities = capabilities.textDocument ?? {};
  const experimental = capabilities.experimental as { commands?: string[] } | undefined;
  const hoverFormats = listOf(text.hover?.contentFormat) ?? [];
  const readsTokens = listOf(text.semanticTokens?.formats)?.includes(TokenFormat.Relative);
  const tokens = readsTokens ? text.semanticTokens : undefined;
  return {
    commands: listOf(experimental?.commands) ?? [],
    locationLinks: text.definition?.linkSupport === true,
    markdownHovers: hoverFormats.find(isKnownMarkup) === MarkupKind.Markdown,
    nestedSymbols: text.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    outlineKinds: listOf(text.documentSymbol?.symbolKind?.valueSet) ?? FIRST_SYMBOL_KINDS,
    workspaceSymbolKinds: listOf(workspace?.symbol?.symbolKind?.valueSet) ?? FIRST_SYMBOL_KINDS,
    actionLiterals: Boolean(text.codeAction?.codeActionLiteralSupport),
    preferredActions: text.codeAction?.isPreferredSupport === true,
    appliesEdits: workspace?.applyEdit === true,
    relatedInformation: text.publishDiagnostics?.relatedInformation === true,
    codeDescriptions: text.publishDiagnostics?.codeDescriptionSupport === true,
    diagnosticVersions: text.publishDiagnostics?.versionSupport === true,
    foldingKinds: listOf(text.foldingRange?.foldingRangeKind?.valueSet),
    mostFolds: text.foldingRange?.rangeLimit ?? Infinity,
    tokenTypes: listOf(tokens?.tokenTypes) ?? [],
    tokenModifiers: listOf(tokens?.tokenModifiers) ?? [],
    preparesRename: text.rename?.prepareSupport === true,
  };
}

/** Some editors write an empty list as `null` or `{}`. */
function listOf<T>(declared: T[] | undefined): T[] | undefined {
  return Array.isArray(declared) ? declared : undefined;
}

/** An editor lists formats in the order that it prefers them. */
function isKnownMarkup(format: string): boolean {
  return MarkupKind.is(format);
}
