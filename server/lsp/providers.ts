/** The editor features: each turns positions into offsets, asks `language/ide`, and turns spans into ranges. */
import type { LangiumDocument } from 'langium';
import type { LangiumLSPServices, LangiumSharedServices } from 'langium/lsp';
import {
  DocumentHighlightKind,
  InlayHintKind,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type CancellationToken,
  type Connection,
  type TextDocumentPositionParams,
  type TextEdit,
} from 'vscode-languageserver';
import { folds } from '../../language/ide/folds.js';
import { format } from '../../language/ide/format/format.js';
import { labelHints, pathLenses } from '../../language/ide/hints.js';
import { hoverAt } from '../../language/ide/hover.js';
import { declarationOf, mentionAt, references } from '../../language/ide/navigation.js';
import { rename } from '../../language/ide/rename.js';
import type { Span } from '../../language/model/finding.js';
import { Refusal } from '../../language/model/limits.js';
import type { Task } from '../../language/model/task.js';
import { sentence } from '../../language/model/words.js';
import { codeActions, previewCommand, workspaceEdit } from './code-actions.js';
import { completion, TRIGGERS } from './completion.js';
import { drive } from './drive.js';
import { locationOf, type Session } from './session.js';
import { documentSymbols, LEGEND, rangeIn, semanticTokens } from './symbols.js';

type Answer<P, R> = (
  uri: string,
  params: P,
  token: CancellationToken | undefined,
) => R | Promise<R>;
type Handler<P, R> = (
  document: LangiumDocument,
  params: P,
  token?: CancellationToken,
) => Promise<R>;

/** A file that cannot be read has a diagnostic that says so, and gets `otherwise` for each feature. */
function feature<P, R>(answer: Answer<P, R>, otherwise: NoInfer<R>): Handler<P, R> {
  return async (document, params, token) => {
    try {
      return await answer(document.uri.toString(), params, token);
    } catch (error) {
      if (error instanceof Refusal) return otherwise;
      throw error;
    }
  };
}

export const refused = (error: unknown): unknown =>
  error instanceof Refusal
    ? new ResponseError(LSPErrorCodes.RequestFailed, sentence(error.message))
    : error;

export function providers(
  session: Session,
  connection: Connection,
  shared: LangiumSharedServices,
): LangiumLSPServices['lsp'] {
  const isOn = async (setting: string): Promise<boolean> =>
    (await shared.workspace.ConfigurationProvider.getConfiguration('srtopo', setting)) !== false;
  const patiently = async <T>(
    task: Task<T[]>,
    token: CancellationToken | undefined,
  ): Promise<T[]> =>
    (await drive(task, {
      connection,
      isStale: (): boolean => token?.isCancellationRequested ?? false,
    })) ?? [];
  const colours = feature(uri => semanticTokens(session.analysisOf(uri), uri), { data: [] });

  return {
    ...navigation(session),
    HoverProvider: {
      getHoverContent: feature((uri, { position }) => {
        const { analysis, file, offset } = session.spot(uri, position);
        const hover = hoverAt(analysis, file, offset);
        return (
          hover && {
            range: analysis.range(hover.span),
            contents: { kind: 'markdown', value: hover.markdown },
          }
        );
      }, undefined),
    },
    CompletionProvider: {
      completionOptions: { triggerCharacters: TRIGGERS },
      getCompletion: feature((uri, params) => completion(session, uri, params), undefined),
    },
    CodeActionProvider: {
      getCodeActions: feature(
        (uri, params, token) => patiently(codeActions(session, uri, params), token),
        [],
      ),
    },
    InlayHintProvider: {
      getInlayHints: feature(async (uri, { range }, token) => {
        if (!(await isOn('inlayHints'))) return [];
        const { analysis, file, offset: start } = session.spot(uri, range.start);
        const hints = await patiently(
          labelHints(analysis, { file, start, end: session.spot(uri, range.end).offset }),
          token,
        );
        return hints.map(({ span, text, tooltip }) => ({
          position: analysis.range(span).end,
          label: text,
          tooltip: tooltip || undefined,
          kind: InlayHintKind.Type,
          paddingLeft: true,
        }));
      }, []),
    },
    CodeLensProvider: {
      provideCodeLens: feature(async (uri, _, token) => {
        if (!(await isOn('codeLens'))) return [];
        const analysis = session.analysisOf(uri);
        // The editor would draw `$(name)` in a title as an icon.
        return (await patiently(pathLenses(analysis, uri), token)).map(
          ({ path: { name, span }, ingress, title }) => ({
            range: analysis.range(span),
            command: previewCommand(title.replaceAll('$(', '\\$('), uri, {
              subject: { kind: 'path', name, ingress },
            }),
          }),
        );
      }, []),
    },
    DocumentSymbolProvider: {
      getSymbols: feature(uri => documentSymbols(session.workspace.open(uri)), []),
    },
    FoldingRangeProvider: {
      getFoldingRanges: feature(uri => folds(session.workspace.open(uri)), []),
    },
    SemanticTokenProvider: {
      tokenTypes: {},
      tokenModifiers: {},
      semanticTokensOptions: { legend: LEGEND, full: true, range: false },
      semanticHighlight: colours,
      semanticHighlightRange: colours,
      semanticHighlightDelta: colours,
    },
    Formatter: {
      formatOnTypeOptions: undefined,
      formatDocument: feature(uri => formatting(session, connection, uri), []),
      formatDocumentRange: (): TextEdit[] => [],
      formatDocumentOnType: (): TextEdit[] => [],
    },
  };
}

function formatting(session: Session, connection: Connection, uri: string): TextEdit[] {
  const source = session.workspace.open(uri);
  try {
    const newText = format(source);
    return newText === source.text
      ? []
      : [{ range: rangeIn(source, { start: 0, end: source.text.length }), newText }];
  } catch (error) {
    if (error instanceof Refusal)
      void connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message: `The file is not formatted: ${error.message}.`,
      });
    throw error;
  }
}

function navigation(session: Session): LangiumLSPServices['lsp'] {
  const declared = (uri: string, { position }: TextDocumentPositionParams): Span | undefined => {
    const { analysis, file, offset } = session.spot(uri, position);
    const target = mentionAt(analysis, file, offset)?.target;
    return target && declarationOf(analysis, target);
  };
  return {
    DefinitionProvider: {
      getDefinition: feature((uri, params) => {
        const span = declared(uri, params);
        const place = span && locationOf(session.analysisOf(uri), span);
        return (
          place && [
            { targetUri: place.uri, targetRange: place.range, targetSelectionRange: place.range },
          ]
        );
      }, undefined),
    },
    ReferencesProvider: {
      findReferences: feature((uri, params) => {
        const span = declared(uri, params);
        return !span
          ? []
          : references(session.networksOf(span.file, uri), span)
              .filter(({ declares }) => params.context.includeDeclaration || !declares)
              .map(mention => ({
                uri: mention.span.file,
                range: rangeIn(session.workspace.open(mention.span.file), mention.span),
              }));
      }, []),
    },
    DocumentHighlightProvider: {
      getDocumentHighlight: feature((uri, params) => {
        const span = declared(uri, params);
        const analysis = session.analysisOf(uri);
        return (
          span &&
          references([analysis], span)
            .filter(mention => mention.span.file === uri)
            .map(mention => ({
              range: analysis.range(mention.span),
              kind: mention.declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
            }))
        );
      }, undefined),
    },
    RenameProvider: {
      prepareRename: feature((uri, { position }) => {
        const { analysis, file, offset } = session.spot(uri, position);
        const mention = mentionAt(analysis, file, offset);
        return mention && analysis.range(mention.span);
      }, undefined),
      rename: feature((uri, params) => {
        const span = declared(uri, params);
        const networks = span ? session.networksOf(span.file, uri) : [];
        try {
          return span && workspaceEdit(networks, rename(networks, span, params.newName));
        } catch (error) {
          throw refused(error);
        }
      }, undefined),
    },
    DocumentLinkProvider: {
      getDocumentLinks: feature(uri => {
        const source = session.workspace.open(uri);
        return source.imports.map(line => ({
          range: rangeIn(source, line),
          target: session.workspace.resolve(uri, line.path),
        }));
      }, []),
    },
  };
}
