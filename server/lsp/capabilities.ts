/** What the server tells an editor that it can do. `features.ts` answers each. */
import {
  CodeActionKind,
  PositionEncodingKind,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Abilities } from './abilities.js';
import { hasPanel, SERVER_COMMANDS } from './features/commands.js';
import { tokenLegend } from './features/semantic-tokens.js';
import { WORKSPACE_CAPABILITIES } from './workspace-events.js';

const FOR_EVERY_EDITOR: ServerCapabilities = {
  // Every editor must take UTF-16, whichever encodings it lists.
  positionEncoding: PositionEncodingKind.UTF16,
  workspace: WORKSPACE_CAPABILITIES,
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
  documentFormattingProvider: true,
  documentRangeFormattingProvider: false,
  foldingRangeProvider: true,
  hoverProvider: true,
  implementationProvider: false,
  documentLinkProvider: { resolveProvider: false },
  codeLensProvider: { resolveProvider: false },
  declarationProvider: false,
  inlayHintProvider: { resolveProvider: false },
  workspaceSymbolProvider: { resolveProvider: false },
};

/** The options of code actions and of rename may go only to an editor that knows them. */
export function capabilitiesFor(abilities: Abilities): ServerCapabilities {
  const { actionLiterals, preparesRename, tokenDeltas } = abilities;
  const needsNoCommands = hasPanel(abilities) && actionLiterals;
  return {
    ...FOR_EVERY_EDITOR,
    codeActionProvider: actionLiterals ? { codeActionKinds: [CodeActionKind.QuickFix] } : true,
    renameProvider: preparesRename ? { prepareProvider: true } : true,
    semanticTokensProvider: {
      legend: tokenLegend(abilities),
      full: tokenDeltas ? { delta: true } : true,
      range: false,
    },
    executeCommandProvider: needsNoCommands ? undefined : { commands: SERVER_COMMANDS },
  };
}
