/** What the panel and its host in the extension say to each other. */
import type { Point, Position, Subject, Summary, WhatIf } from '../language/shapes.js';
import type { PageData } from '../server/page.js';
import type { Place, Requests, TextChange } from '../server/protocol.js';

export type SavedPlaces = [id: string, point: Point][];

/** The host answers these itself. It passes the server's requests on. */
interface HostCalls {
  reveal: { params: Place; result: undefined };
  apply: { params: TextChange; result: undefined };
  save: { params: PageData & { format: 'svg' | 'html' }; result: undefined };
  loadPlaces: { params: { network: string }; result: SavedPlaces };
  savePlaces: { params: { network: string; places: SavedPlaces }; result: undefined };
}

/** The server's requests that the panel may make. None of them writes a file. */
export const PANEL_METHODS = [
  'srtopo/scene',
  'srtopo/node',
  'srtopo/expect',
  'srtopo/find',
  'srtopo/declare',
] as const;

type Calls = HostCalls & Pick<Requests, (typeof PANEL_METHODS)[number]>;
export type CallName = keyof Calls;
export type CallParams<C extends CallName> = Calls[C]['params'];
export type CallResult<C extends CallName> = Calls[C]['result'];

export type FromPanel = ReadyMessage | CallMessage;
export type ToPanel = ShowMessage | ReplyMessage | ChangedMessage | OfflineMessage;

/** The panel has loaded, and is listening. */
interface ReadyMessage {
  type: 'ready';
}

/** One case for each name, so that the name tells the type of the parameters. */
export type CallMessage = {
  [C in CallName]: { type: 'call'; id: number; name: C; params: CallParams<C> };
}[CallName];

/** What a command, a code lens or a quick fix asks the panel to show. */
export interface PanelRequest {
  subject?: Subject | undefined;
  whatIf?: WhatIf | undefined;
  comparison?: Summary;
}

/** The file or the cursor has changed, or the user has made a request. */
export interface ShowMessage extends PanelRequest {
  type: 'show';
  uri: string;
  cursor?: Position | undefined;
}

/** To the call of the same `id`. */
interface ReplyMessage {
  type: 'reply';
  id: number;
  result?: unknown;
  error?: string;
}

/** A network may have changed. */
interface ChangedMessage {
  type: 'changed';
}

/** The server has stopped. */
interface OfflineMessage {
  type: 'offline';
  message: string;
}
