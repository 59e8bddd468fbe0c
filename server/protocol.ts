/** What the editor and the server say to each other beyond the language server protocol. Types only. */
import type { Scene } from '../language/diagram/scene.js';
import type { RowText } from '../language/explain/tables.js';
import type { ExportTarget } from '../language/formats/export/targets.js';
import type { Position } from '../language/model/lines.js';
import type { Phase } from '../language/model/path.js';
import type { Summary } from '../language/plan/summary.js';

export interface Place {
  uri: string;
  range: { start: Position; end: Position };
}

export interface TextChange extends Place {
  text: string;
}

export interface PathChoice {
  kind: 'path';
  name: string;
  ingress?: string | undefined;
}

/** What the panel shows. */
export type Subject =
  | PathChoice
  | { kind: 'topology' }
  | { kind: 'stack'; at: string; labels: string }
  | { kind: 'list'; from: string; via: string }
  /** A path, or the way to a prefix, now or `before` the edits since the last commit. */
  | {
      kind: 'change';
      from: string;
      path?: string | undefined;
      prefix?: string | undefined;
      before: boolean;
    };

export interface WhatIf {
  /** Failures as they are written. */
  fail: string[];
  phase: Phase;
}

export interface SceneQuery {
  whatIf?: WhatIf | undefined;
  /** With none, or one that is gone, the first path. */
  subject?: Subject | undefined;
  /** A path under the cursor takes the subject's place. */
  cursor?: Position | undefined;
}

export interface SceneAnswer {
  /** The URI of the network's root file. */
  network: string;
  choices: PathChoice[];
  subject: Subject;
  /** The failures that name something in the network, each with the single nodes and links that it stands for. */
  failed: { text: string; parts: string[] }[];
  /** Absent while the subject cannot be drawn, so that the panel keeps its last picture. */
  scene?: Scene;
  problem?: string;
}

export interface NodeAnswer {
  name: string;
  facts: string[];
  tables: { name: string; rows: RowText[]; more: number }[];
  place: Place;
}

export interface NetworkAnswer {
  root: string;
  /** The file is imported, and is checked as part of `root`. */
  isPart: boolean;
  name: string | undefined;
  files: number;
  nodes: number;
  /** Of every network that holds the file. */
  roots: string[];
}

export interface ImportAnswer {
  /** What was written; undefined if no router was found. */
  summary: string | undefined;
  warnings: { file: string; line: number; message: string }[];
}

/** Each request also carries the `uri` of a file of the network. */
export interface Requests {
  'srtopo/scene': { params: SceneQuery; result: SceneAnswer };
  /** `choose` picks one of the `roots`. */
  'srtopo/network': { params: { choose?: string }; result: NetworkAnswer };
  'srtopo/node': { params: { id: string; fail: string[] }; result: NodeAnswer };
  /** These two take paths on the server's disk. */
  'srtopo/import': { params: { inputs: string[]; output: string }; result: ImportAnswer };
  'srtopo/export': {
    params: { to: ExportTarget; output: string };
    result: { written: number; refusals: string[]; notes: string[] };
  };
  'srtopo/find': {
    params: { from: string; to: string; avoid: string };
    result: { found: { via: string; detail: string }[]; obstacle: string | undefined };
  };
  'srtopo/declare': { params: { from: string; via: string; avoid: string }; result: TextChange };
  'srtopo/compare': { params: object; result: Summary };
  'srtopo/expect': { params: { subject: Subject; whatIf: WhatIf }; result: TextChange };
}

export type Method = keyof Requests;
export type Params<M extends Method> = Requests[M]['params'];
export type Result<M extends Method> = Requests[M]['result'];

/** Sent, with no parameters, when any network may have changed. */
export type Changed = 'srtopo/changed';
