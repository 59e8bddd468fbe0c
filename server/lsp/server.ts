/** The language server: its parts, and how a session starts. */
import { createConnection, type InitializeParams } from 'vscode-languageserver/node.js';
import manifest from '../../package.json' with { type: 'json' };
import { CAPABILITIES } from './capabilities.js';
import { Diagnostics } from './diagnostics.js';
import { followFiles, followSettings, refreshViews } from './editor-requests.js';
import { answerFeatures } from './features.js';
import { answerOwnRequests } from './own-requests.js';
import { Session } from './session.js';
import { diskPaths, normalUri } from './uris.js';

/** The library answers `shutdown` and `exit`, and ends the process if the editor goes. */
export function serve(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const session = new Session(connection);
  const diagnostics = new Diagnostics(session);

  connection.onInitialize(params => {
    session.start(params.capabilities, foldersOf(params));
    const serverInfo = { name: manifest.name, version: manifest.version };
    return { capabilities: CAPABILITIES, serverInfo };
  });
  connection.onInitialized(() => {
    void followSettings(session);
    followFiles(session);
  });

  session.documents.listen(connection, uri => {
    diagnostics.fileChanged(uri);
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) diagnostics.fileChanged(normalUri(uri));
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    if (session.settings.update(settings)) refreshViews(session);
  });

  answerFeatures(session);
  answerOwnRequests(session, diagnostics);
  connection.listen();
}

function foldersOf(params: InitializeParams): string[] {
  if (params.workspaceFolders) return diskPaths(params.workspaceFolders.map(({ uri }) => uri));
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- some editors send nothing else
  return diskPaths([params.rootUri ?? '']);
}
