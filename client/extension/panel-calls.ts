/** Does what the panel asks of the editor, and passes its other calls on to the server. */
import type * as vscode from 'vscode';
import { PANEL_METHODS, type CallMessage, type SavedPlaces } from '../messages.js';
import { applyChange, revealPlace } from './editors.js';
import { savePicture } from './save-picture.js';
import type { Server } from './server.js';

interface CallSetting {
  context: vscode.ExtensionContext;
  server: Server;
  /** The file that the panel shows. */
  file: vscode.Uri;
}

export async function answerCall(
  call: CallMessage,
  { context, server, file }: CallSetting,
): Promise<unknown> {
  switch (call.name) {
    case 'reveal':
      return revealPlace(call.params);
    case 'apply':
      return applyChange(call.params);
    case 'save':
      return savePicture(context, file, call.params);
    case 'loadPlaces':
      return context.workspaceState.get<SavedPlaces>(placesKey(call.params.network), []);
    case 'savePlaces': {
      const { network, places } = call.params;
      const keptPlaces = places.length > 0 ? places : undefined;
      return context.workspaceState.update(placesKey(network), keptPlaces);
    }
    default:
      // The types do not bind a web page, which could send any name.
      if (!PANEL_METHODS.includes(call.name)) return undefined;
      return server.ask(call.name, file, call.params);
  }
}

function placesKey(network: string): string {
  return `places ${network}`;
}
