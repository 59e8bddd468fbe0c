/** The language server: its parts, and how a session starts. */
import type { InitializeParams } from 'vscode-languageserver';
import manifest from '../../package.json' with { type: 'json' };
import { abilitiesOf } from './abilities.js';
import { capabilitiesFor } from './capabilities.js';
import { connect } from './channel.js';
import { Diagnostics } from './diagnostics.js';
import { followFiles, followSettings, settingsChanged } from './editor-requests.js';
import { answerFeatures } from './features.js';
import { answerOwnRequests } from './own-requests.js';
import { Session } from './session.js';
import { diskPaths } from './uris.js';
import { followWorkspace } from './workspace-events.js';

export function serve(): void {
  const connection = connect();
  const session = new Session(connection);
  const diagnostics = new Diagnostics(session);

  connection.onInitialize(params => {
    session.start(params.capabilities, foldersOf(params));
    followWorkspace(session, diagnostics);
    const serverInfo = { name: manifest.name, version: manifest.version };
    return { capabilities: capabilitiesFor(abilitiesOf(params.capabilities)), serverInfo };
  });
  connection.onInitialized(() => {
    followSettings(session);
    followFiles(session);
  });

  connection.onDidChangeConfiguration(({ settings }) => {
    settingsChanged(session, settings);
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
