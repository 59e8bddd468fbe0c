/** What the editor tells of its documents, its files and its folders. */
import {
  DidChangeWorkspaceFoldersNotification,
  FileChangeType,
  type FileOperationRegistrationOptions,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Diagnostics } from './diagnostics.js';
import { importsAfterMoves } from './moved-imports.js';
import type { Session } from './session.js';
import { normalUri } from './uris.js';

/** A file of any name can be imported, and any folder can hold one. */
const EVERY_FILE: FileOperationRegistrationOptions = {
  filters: [{ scheme: 'file', pattern: { glob: '**/*' } }],
};

export const WORKSPACE_CAPABILITIES: ServerCapabilities['workspace'] = {
  workspaceFolders: { supported: true, changeNotifications: true },
  fileOperations: {
    willRename: EVERY_FILE,
    didRename: EVERY_FILE,
    didCreate: EVERY_FILE,
    didDelete: EVERY_FILE,
  },
};

/** This must come after `initialize`, at which the library sets its own handler for the folders. */
export function followWorkspace(session: Session, diagnostics: Diagnostics): void {
  const { connection, catalog, survey } = session;
  const filesChanged = (): void => {
    diagnostics.filesChanged();
  };

  session.documents.listen(connection, {
    opened(uri): void {
      survey.remember(uri);
      tabChanged(session, uri);
      diagnostics.refresh();
    },
    edited(uri): void {
      catalog.update(uri);
      diagnostics.documentEdited();
    },
    closed(uri): void {
      tabChanged(session, uri);
      diagnostics.refresh();
    },
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) catalog.update(normalUri(uri));
    // A save must not hold the next keystrokes up with a search.
    if (changes.every(({ type }) => type === FileChangeType.Changed)) diagnostics.refresh();
    else filesChanged();
  });
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    for (const { uri } of event.removed) survey.removeFolder(normalUri(uri));
    for (const { uri } of event.added) survey.addFolder(normalUri(uri));
    filesChanged();
  });

  connection.workspace.onDidCreateFiles(filesChanged);
  connection.workspace.onDidDeleteFiles(filesChanged);
  connection.workspace.onDidRenameFiles(filesChanged);
  connection.workspace.onWillRenameFiles(({ files }) => importsAfterMoves(session, files));
}

/** In a large workspace, only a file that is new to the catalog waits for the search. */
function tabChanged(session: Session, uri: string): void {
  const { catalog, files, survey } = session;
  files.locateDocuments();
  catalog.update(uri);
  if (survey.isQuick || !catalog.lists(uri)) void session.catchUp();
  else void survey.run();
}
