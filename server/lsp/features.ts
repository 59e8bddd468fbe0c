/** Which function answers each of the protocol's requests. */
import type { CancellationToken, TextDocumentIdentifier } from 'vscode-languageserver';
import { Refusal } from '../../language/shapes.js';
import { Call, waitForSession } from './call.js';
import { codeActions } from './features/code-actions.js';
import { executeCommand } from './features/commands.js';
import { completion } from './features/completion.js';
import { formatting } from './features/formatting.js';
import { codeLenses, inlayHints } from './features/hints.js';
import { hover } from './features/hover.js';
import {
  definition,
  documentLinks,
  findReferences,
  highlights,
  prepareRename,
  renameSymbol,
} from './features/navigation.js';
import { semanticTokens } from './features/semantic-tokens.js';
import { documentSymbols, foldingRanges, workspaceSymbols } from './features/symbols.js';
import type { Session } from './session.js';

type Feature<P, R> = (call: Call, params: P) => R | Promise<R>;
type Handler<P, R> = (params: P, token: CancellationToken) => Promise<R>;

export function answerFeatures(session: Session): void {
  /** A file that cannot be read has a diagnostic that says so, and gets `otherwise` here. */
  function handle<P, R>(
    feature: Feature<P, R>,
    otherwise: NoInfer<R>,
  ): Handler<P & { textDocument: TextDocumentIdentifier }, R> {
    return async (params, token) => {
      try {
        return await feature(await Call.begin(session, params.textDocument.uri, token), params);
      } catch (error) {
        if (error instanceof Refusal) return otherwise;
        throw error;
      }
    };
  }

  const { connection } = session;
  connection.onHover(handle(hover, undefined));
  connection.onCompletion(handle(completion, undefined));
  connection.onCodeAction(handle(codeActions, []));
  connection.onExecuteCommand((params, token) => executeCommand(session, params, token));
  connection.onDocumentFormatting(handle(formatting, []));

  connection.onDefinition(handle(definition, undefined));
  connection.onReferences(handle(findReferences, []));
  connection.onDocumentHighlight(handle(highlights, undefined));
  connection.onPrepareRename(handle(prepareRename, undefined));
  connection.onRenameRequest(handle(renameSymbol, undefined));
  connection.onDocumentLinks(handle(documentLinks, []));

  connection.onDocumentSymbol(handle(documentSymbols, []));
  connection.onFoldingRanges(handle(foldingRanges, []));
  connection.onWorkspaceSymbol(async ({ query }, token) => {
    await waitForSession(session, token);
    return workspaceSymbols(session, query);
  });

  connection.onCodeLens(handle(codeLenses, []));
  connection.languages.inlayHint.on(handle(inlayHints, []));
  connection.languages.semanticTokens.on(handle(semanticTokens, { data: [] }));
  // The protocol lets a server answer a request for a delta with all the tokens.
  connection.languages.semanticTokens.onDelta(handle(semanticTokens, { data: [] }));
}
