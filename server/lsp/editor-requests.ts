/** Requests that go to the editor. It may refuse any of them, or never answer. */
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

export function followSettings(session: Session): void {
  const { connection, capabilities } = session;
  if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
    connection.client
      .register(DidChangeConfigurationNotification.type, { section: [SETTINGS_SECTION] })
      .catch(doWithout);
  }
  void askForSettings(session);
}

/** An editor that sends no settings with the news of a change expects to be asked for them. */
export function settingsChanged(session: Session, sections: unknown): void {
  if (session.settings.update(sections)) refreshViews(session);
  else void askForSettings(session);
}

async function askForSettings(session: Session): Promise<void> {
  const { connection, capabilities, settings } = session;
  if (!capabilities.workspace?.configuration) return;
  const answer = connection.workspace.getConfiguration(SETTINGS_SECTION).catch(doWithout);
  const hasChanged = await settings.expect(answer);
  if (hasChanged) refreshViews(session);
}

export function followFiles({ connection, capabilities }: Session): void {
  if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  const watchers = [{ globPattern: '**/*.srtopo' }];
  connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(doWithout);
}
