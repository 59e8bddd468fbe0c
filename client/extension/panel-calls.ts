/** Does what the panel asks of the editor, and passes its other calls on to the server. */
import * as vscode from 'vscode';
import { PANEL_METHODS, type Call, type Report } from '../messages.js';
import { applyChange, revealPlace } from './editors.js';
import type { Layouts } from './layouts.js';
import { savePicture } from './save-picture.js';
import type { Server } from './server.js';

export interface Services {
  context: vscode.ExtensionContext;
  server: Server;
  layouts: Layouts;
}

export async function answerCall(
  call: Call,
  { context, server, layouts }: Services,
  token: vscode.CancellationToken,
): Promise<unknown> {
  const file = vscode.Uri.parse(call.uri);
  switch (call.name) {
    case 'reveal':
      await revealPlace(call.params);
      return {};
    case 'insertPath':
      return insertPath(server, call);
    case 'writeExpectation':
      return writeExpectation(server, call);
    case 'savePicture':
      return saved(await savePicture(context, file, call.params));
    case 'saveLayout':
      return saved(layouts.save(file, call.params.places));
    case 'loadLayout':
      return layouts.load(file);
    case 'keepLayout':
      layouts.keep(file.toString(), call.params);
      return undefined;
    default:
      // The types do not bind a web page, which could send any name.
      if (!PANEL_METHODS.includes(call.name)) return undefined;
      if (runsGit(call)) requireTrust();
      return server.ask(call.name, file, call.params, token);
  }
}

async function insertPath(server: Server, { uri, params }: Call<'insertPath'>): Promise<Report> {
  const addition = await server.ask('srtopo/declare', vscode.Uri.parse(uri), params);
  await applyChange(addition);
  return { notice: `Inserted the path ${addition.name}.` };
}

async function writeExpectation(server: Server, call: Call<'writeExpectation'>): Promise<Report> {
  const { anyway, ...params } = call.params;
  const addition = await server.ask('srtopo/expect', vscode.Uri.parse(call.uri), params);
  if (addition.objection !== undefined && !anyway) return { objection: addition.objection };
  await applyChange(addition);
  return { notice: `Wrote "${addition.name}".` };
}

function saved(file: vscode.Uri | undefined): Report {
  return file ? { notice: `Saved ${vscode.workspace.asRelativePath(file)}.` } : {};
}

function runsGit(call: Call): boolean {
  if (call.name === 'srtopo/scene') return call.params.subject?.kind === 'change';
  return call.name === 'srtopo/compare';
}

export function requireTrust(): void {
  if (vscode.workspace.isTrusted) return;
  throw new Error('Comparing runs git, so it needs a trusted workspace.');
}
