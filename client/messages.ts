/** What the panel and its host in the extension say to each other. */
import type { Point } from '../language/diagram/geometry.js';
import type { Position } from '../language/model/lines.js';
import type { Summary } from '../language/plan/summary.js';
import type { PageData } from '../server/page.js';
import type {
  Method,
  Params,
  Place,
  Requests,
  Result,
  Subject,
  TextChange,
  WhatIf,
} from '../server/protocol.js';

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

export type Calls = HostCalls & Pick<Requests, (typeof PANEL_METHODS)[number]>;
export type CallName = keyof Calls;
export type CallParams<C extends CallName> = C extends Method ? Params<C> : Calls[C]['params'];
export type CallResult<C extends CallName> = C extends Method ? Result<C> : Calls[C]['result'];

export type FromPanel =
  | { type: 'ready' }
  | { [C in CallName]: { type: 'call'; id: number; name: C; params: CallParams<C> } }[CallName];

export type ToPanel =
  | { type: 'reply'; id: number; result?: unknown; error?: string }
  /** The file or the cursor has changed, or the user asked for `subject`. */
  | {
      type: 'show';
      uri: string;
      cursor?: Position | undefined;
      subject?: Subject | undefined;
      whatIf?: WhatIf | undefined;
      comparison?: Summary;
    }
  | { type: 'changed' }
  | { type: 'offline'; message: string };
