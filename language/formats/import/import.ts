/** Reads configs, dumps and graphs, each recognised by its content, into one network. */
import { Refusal } from '../../model/limits.js';
import type { Task } from '../../model/task.js';
import { assemble, type Imported } from './assemble.js';
import type { ConfigFormat } from './config/config-format.js';
import { addConfig, piecesOf, routersOf, type Piece } from './configs.js';
import { Facts } from './facts.js';
import { readGraph } from './graph-syntax.js';
import { addGraph } from './graph.js';
import { looksLikeDump, readDump, type Dump } from './lsdb-syntax.js';
import { addDumps } from './lsdb.js';
import { terminalLines } from './terminal-text.js';

/** `read` throws a `Refusal` for a file that it cannot read, which is then left out with a warning. */
export function* importNetwork(
  files: readonly string[],
  read: (file: string) => string,
  formats: readonly ConfigFormat[],
): Task<Imported> {
  const facts = new Facts();
  const pieces: Piece[] = [];
  const dumps: Dump[] = [];

  function take(file: string, text: string): void {
    const graph = readGraph(text);
    if (graph) {
      addGraph(facts, file, graph);
      return;
    }
    const lines = terminalLines(text);
    const isDump = looksLikeDump(lines);
    const format = formats.find(candidate => candidate.recognises(lines, { hasDump: isDump }));
    const syntax = format?.syntax;
    if (isDump) dumps.push(readDump(file, lines));
    if (format)
      for (const piece of piecesOf(facts, {
        file,
        syntax: format.syntax,
        lines,
        statements: format.statements(file, lines),
      }))
        pieces.push(piece);
    if (!isDump && !syntax)
      throw new Refusal('it is no router config, IS-IS database or graph that srtopo knows');
  }

  for (const [done, file] of files.entries()) {
    yield { what: 'Reading files', done, total: files.length };
    try {
      take(file, read(file));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      facts.warn({ file, line: 1 }, `The file is left out: ${error.message}.`);
    }
  }
  const routers = [...routersOf(pieces)];
  for (const [done, [name, own]] of routers.entries()) {
    yield { what: 'Reading routers', done, total: routers.length };
    addConfig(facts, name, own);
  }
  addDumps(facts, dumps);
  return assemble(facts);
}
