/** Answers the panel. */
import type { Analysis } from '../../language/analysis.js';
import { buildScene, placeId } from '../../language/diagram/build-scene.js';
import { rowText, tableRows } from '../../language/explain/tables.js';
import { Refusal } from '../../language/model/limits.js';
import type { Node } from '../../language/model/network.js';
import type { Path } from '../../language/model/path.js';
import { sentence } from '../../language/model/words.js';
import type { Table } from '../../language/routing/entries.js';
import type { NodeAnswer, Params, PathChoice, SceneAnswer, SceneQuery, Subject } from '../protocol.js';
import { locationOf } from './session.js';

const MOST_CHOICES = 2000;
const MOST_ROWS = 200;

function pathAtCursor(analysis: Analysis, file: string, line: number): Path | undefined {
  return analysis.network.paths.find(({ extent }) => {
    const range = extent.file === file ? analysis.range(extent) : undefined;
    return range && range.start.line <= line && line <= range.end.line;
  });
}

function chooseSubject(analysis: Analysis, file: string, { subject, cursor }: SceneQuery): Subject {
  const { paths } = analysis.network;
  const pointed = cursor && pathAtCursor(analysis, file, cursor.line);
  if (!pointed && subject && subject.kind !== 'path') return subject;
  const wanted = subject?.kind === 'path' ? subject : undefined;
  const path = pointed ?? paths.find(({ name }) => name === wanted?.name) ?? paths.find(({ span }) => span.file === file) ?? paths[0];
  const ingress = path?.ingresses.find(({ value }) => value.name === wanted?.ingress) ?? path?.ingresses[0];
  return path ? { kind: 'path', name: path.name, ingress: ingress?.value.name } : { kind: 'topology' };
}

function walkable({ network }: Analysis, subject: Subject): { path: Path; ingress: Node } | undefined {
  if (subject.kind === 'topology') return undefined;
  const path = network.paths.find(({ name }) => name === subject.name);
  const ingress = path?.ingresses.find(({ value }) => value.name === subject.ingress)?.value;
  if (!path || !ingress || path.incomplete || path.segments.some(segment => segment.kind === 'unknown')) throw new Refusal(`the path ${subject.name} cannot be walked until its errors are mended`);
  return { path, ingress };
}

export function sceneAnswer(analysis: Analysis, file: string, query: SceneQuery): SceneAnswer {
  const { network, engine, partial } = analysis;
  const subject = chooseSubject(analysis, file, query);
  const choices = network.paths.flatMap(({ name, ingresses }) => ingresses.map(({ value }): PathChoice => ({ kind: 'path', name, ingress: value.name }))).slice(0, MOST_CHOICES);
  const answer = { network: analysis.root, choices, subject };
  try {
    const chosen = walkable(analysis, subject);
    return { ...answer, scene: buildScene({ network, walk: chosen && engine.walk(chosen.path, chosen.ingress), partial }) };
  } catch (error) {
    if (error instanceof Refusal) return { ...answer, problem: sentence(error.message) };
    throw error;
  }
}

export function nodeAnswer(analysis: Analysis, { id }: Params<'srtopo/node'>): NodeAnswer {
  const { network, engine } = analysis;
  const place = [...network.nodes.flatMap(node => [node, ...node.peers]), ...network.links.filter(link => link.kind === 'lan')].find(candidate => placeId(candidate) === id);
  if (!place) throw new Refusal('it is no longer in the network');
  const answer = { name: place.name ?? '', place: locationOf(analysis, place.span), tables: [] };
  if (place.kind === 'peer') return { ...answer, facts: [`Peer of ${place.node.name}`, `AS ${String(place.asn ?? '?')}`, `PeerNode SID ${String(place.sid?.value ?? 'missing')}`] };
  if (place.kind !== 'node') return { ...answer, facts: [`LAN of ${String(place.ports.length)}`] };
  const table = (name: Table): NodeAnswer['tables'][number] => {
    const rows = [...tableRows(engine.intact, engine.prefixes, place, name)];
    return { name, rows: rows.slice(0, MOST_ROWS).map(rowText), more: Math.max(0, rows.length - MOST_ROWS) };
  };
  const { srgb, caSrgb, role, hasVlfib } = place;
  return {
    ...answer,
    facts: [role === 'router' ? `SRGB ${srgb?.text ?? 'not valid'}` : role, ...caSrgb ? [`CA-SRGB ${caSrgb.text}`] : []],
    tables: role === 'router' ? [table('LFIB'), ...hasVlfib ? [table('V-LFIB')] : []] : [],
  };
}
