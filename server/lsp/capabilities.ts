/** What the server tells an editor that it can do. `features.ts` answers each. */
import { TextDocumentSyncKind, type ServerCapabilities } from 'vscode-languageserver';
import { TOKEN_LEGEND } from './features/semantic-tokens.js';

export const CAPABILITIES: ServerCapabilities = {
  workspace: { workspaceFolders: { supported: true } },
  textDocumentSync: {
    change: TextDocumentSyncKind.Incremental,
    openClose: true,
    save: false,
    willSave: false,
    willSaveWaitUntil: false,
  },
  completionProvider: { triggerCharacters: [' ', '>', '"'] },
  referencesProvider: true,
  documentSymbolProvider: true,
  definitionProvider: true,
  typeDefinitionProvider: false,
  documentHighlightProvider: true,
  codeActionProvider: true,
  documentFormattingProvider: true,
  documentRangeFormattingProvider: false,
  foldingRangeProvider: true,
  hoverProvider: true,
  renameProvider: { prepareProvider: true },
  semanticTokensProvider: { legend: TOKEN_LEGEND, full: { delta: true }, range: false },
  implementationProvider: false,
  documentLinkProvider: { resolveProvider: false },
  codeLensProvider: { resolveProvider: false },
  declarationProvider: false,
  inlayHintProvider: { resolveProvider: false },
  workspaceSymbolProvider: { resolveProvider: false },
};
