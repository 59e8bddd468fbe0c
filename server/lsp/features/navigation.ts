/** From a name to where else it is written, and from an import to its file. */
import {
  DocumentHighlightKind,
  type DocumentHighlight,
  type DocumentLink,
  type Location,
  type LocationLink,
  type Range,
  type ReferenceParams,
  type RenameParams,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Analysis } from '../../../language/analysis.js';
import type { Cursor } from '../../../language/shapes.js';
import { asResponseError, type Call } from '../call.js';
import { toLocation, toWorkspaceEdit } from '../convert.js';
import type { Session } from '../session.js';

export function definition(
  call: Call,
  { position }: TextDocumentPositionParams,
): LocationLink[] | Location[] | undefined {
  const declaration = call.analysis().declaration({ file: call.file, position });
  if (!declaration) return undefined;
  if (!call.abilities.locationLinks) return [toLocation(declaration)];
  const { file, range } = declaration;
  return [{ targetUri: file, targetRange: range, targetSelectionRange: range }];
}

export function findReferences(call: Call, { position, context }: ReferenceParams): Location[] {
  const analysis = call.analysis();
  const cursor = { file: call.file, position };
  const networks = networksSharingName(call.session, analysis, cursor);
  if (!networks) return [];
  return analysis
    .references(cursor, networks)
    .filter(({ declares }) => context.includeDeclaration || !declares)
    .map(toLocation);
}

export function highlights(
  call: Call,
  { position }: TextDocumentPositionParams,
): DocumentHighlight[] | undefined {
  const analysis = call.analysis();
  const cursor = { file: call.file, position };
  if (!analysis.declaration(cursor)) return undefined;
  return analysis
    .references(cursor, [analysis])
    .filter(({ file }) => file === call.file)
    .map(({ range, declares }) => ({
      range,
      kind: declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
}

export function prepareRename(
  call: Call,
  { position }: TextDocumentPositionParams,
): Range | undefined {
  return call.analysis().occurrenceAt({ file: call.file, position })?.range;
}

export async function renameSymbol(
  call: Call,
  { position, newName }: RenameParams,
): Promise<WorkspaceEdit | undefined> {
  await call.session.catchUp();
  const analysis = call.analysis();
  const cursor = { file: call.file, position };
  const networks = networksSharingName(call.session, analysis, cursor);
  if (!networks) return undefined;
  const shortName = (file: string): string => call.session.shortName(file);
  try {
    return toWorkspaceEdit(analysis.rename(cursor, networks, { newName, shortName }));
  } catch (error) {
    throw asResponseError(error);
  }
}

/** `analysis`, then every other network that may share the name at the cursor. */
function networksSharingName(
  session: Session,
  analysis: Analysis,
  cursor: Cursor,
): Analysis[] | undefined {
  return analysis.declaration(cursor) && session.networksAround(analysis);
}

export function documentLinks({ session, file }: Call): DocumentLink[] {
  return session.workspace.imports(file).map(({ range, target }) => ({ range, target }));
}
