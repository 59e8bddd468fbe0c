/** Sorts config files into routers. One router may be in several files, and several routers in one. */
import { groupBy } from '../../model/collections.js';
import { addDevice } from './device-facts.js';
import type { Facts } from './facts.js';
import { readIos } from './ios-config.js';
import { readJunos } from './junos-config.js';
import type { Statement } from './statements.js';
import type { Line } from './terminal-text.js';

export interface Piece {
  file: string;
  syntax: 'ios' | 'junos';
  hostname: string | undefined;
  statements: Statement[];
}

const HOSTNAME = /^(?:hostname|(?:groups \S+ )?system host-name) "?([^\s"]+)"?$/;
/** File names that say what a file is, and leave it to its folder to say whose. */
const GENERIC =
  /^(?:frr|zebra|isisd|ospfd|pathd|staticd|vtysh|juniper|junos|config|(?:startup|running)[-_]?config|startup|running|show[-_ ]run\w*)$/i;

/** srtopo's own exports keep, in comments, the names that a router cannot hold. */
function namesInComments(facts: Facts, lines: readonly Line[]): string | undefined {
  let own: string | undefined;
  for (const { text } of lines) {
    const [, kind, name] = /^[!#] srtopo (node|anycast \S+) "([^"]*)"$/.exec(text) ?? [];
    if (kind === 'node') own = name;
    else if (kind && name) facts.groupNames.set(kind.slice('anycast '.length), name);
  }
  return own;
}

export function piecesOf(
  facts: Facts,
  { file, syntax, statements, lines }: Omit<Piece, 'hostname'> & { lines: readonly Line[] },
): Piece[] {
  const pieces: Piece[] = [{ file, syntax, hostname: undefined, statements: [] }];
  for (const statement of statements) {
    const hostname = HOSTNAME.exec(statement.text)?.[1];
    let piece = pieces.at(-1) as Piece;
    if (hostname && piece.hostname && hostname !== piece.hostname && syntax === 'ios')
      pieces.push((piece = { file, syntax, hostname, statements: [] }));
    // A group's host name is that of one routing engine, and the system's own overrides it.
    if (hostname && !(piece.hostname && statement.text.startsWith('groups')))
      piece.hostname = hostname;
    piece.statements.push(statement);
  }
  const name = namesInComments(facts, lines);
  return name !== undefined && pieces.length === 1
    ? pieces.map(piece => ({ ...piece, hostname: name }))
    : pieces;
}

function nameParts(file: string): { folder: string; stem: string; name: string } {
  const parts = file.split(/[\\/]/);
  const base = parts.pop() ?? '';
  const [stem = base] = base.split('.');
  const owner = parts.findLast(
    part => !GENERIC.test(part) && !/^(?:\.+|etc|flash|configs?|)$/.test(part),
  );
  if (GENERIC.test(stem) && owner) return { folder: parts.join('/'), stem: '', name: owner };
  return { folder: parts.join('/'), stem, name: base.replace(/(?<=.)\.[^.]*$/, '') };
}

/** `c1.isis.cfg` and `c1.sr.cfg` are parts of one router, unless more than one of them is a router in itself. */
export function routersOf(pieces: readonly Piece[]): Map<string, Piece[]> {
  const named = [
    ...groupBy(pieces, ({ file }) =>
      JSON.stringify([nameParts(file).folder, nameParts(file).stem]),
    ).values(),
  ].flatMap(family => {
    const whole = family.filter(
      ({ hostname, statements }) =>
        hostname ?? statements.some(({ text }) => /^interfaces? lo.* address /i.test(text)),
    );
    const { stem, name } = nameParts(family[0].file);
    const shared =
      new Set(whole.map(piece => piece.hostname ?? piece)).size > 1
        ? undefined
        : (whole[0]?.hostname ?? (family.length > 1 && stem !== '' ? stem : name));
    return family.map(piece => ({
      piece,
      name: piece.hostname ?? shared ?? nameParts(piece.file).name,
    }));
  });
  return new Map(
    [...groupBy(named, ({ name }) => name)].map(([name, own]) => [
      name,
      own.map(({ piece }) => piece),
    ]),
  );
}

export function addConfig(facts: Facts, name: string, pieces: readonly Piece[]): void {
  const [{ file, syntax }] = pieces as [Piece];
  const statements = pieces
    .filter(piece => piece.syntax === syntax)
    .flatMap(piece => piece.statements);
  if (!addDevice(facts, name, syntax === 'junos' ? readJunos(statements) : readIos(statements))) {
    facts.warn({ file, line: 1 }, `${name} runs neither IS-IS nor OSPF, so it is left out.`);
    return;
  }
  const router = facts.routers.at(-1);
  if (!pieces.some(piece => piece.hostname))
    facts.warn(
      { file, line: 1 },
      'It has no host name, so it is named after its file or folder.',
      router,
    );
  for (const twin of pieces
    .slice(1)
    .filter(piece => piece.syntax !== syntax || (piece.hostname && pieces[0]?.hostname))) {
    facts.warn(
      { file: twin.file, line: 1 },
      twin.syntax === syntax
        ? 'Another file has the same host name, and the two are merged.'
        : 'A file in another syntax has the same name, so this one is left out.',
      router,
    );
  }
}
