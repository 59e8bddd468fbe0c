/** Requests that go to the editor. It may refuse any of them. */
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
} from 'vscode-languageserver';
import type { Session } from './session.js';
import { SETTINGS_SECTION } from './settings.js';

/** The views whose content can depend on another file, or on a setting. */
const VIEWS = ['inlayHint', 'codeLens', 'semanticTokens'] as const;

/** Handles a refusal: the server works on without what it asked for. */
export function doWithout(): undefined {
  return undefined;
}

/** An editor knows of a change in one file, but not what that means for another's views. */
export function refreshViews({ connection, capabilities }: Session): void {
  for (const view of VIEWS) {
    if (!capabilities.workspace?.[view]?.refreshSupport) continue;
    connection.sendRequest(`workspace/${view}/refresh`).catch(doWithout);
  }
}

export async function followSettings({
  connection,
  capabilities,
  settings,
}: Session): Promise<void> {
  if (capabilities.workspace?.configuration) {
    connection.client
      .register(DidChangeConfigurationNotification.type, { section: [SETTINGS_SECTION] })
      .catch(doWithout);
    const values: unknown = await connection.workspace
      .getConfiguration(SETTINGS_SECTION)
      .catch(doWithout);
    settings.update({ [SETTINGS_SECTION]: values });
  }
  settings.known.open();
}

export function followFiles({ connection, capabilities }: Session): void {
  if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  const watchers = [{ globPattern: '**/*.srtopo' }];
  connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(doWithout);
}
