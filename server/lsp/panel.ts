/** Answers the panel. */
import { placeId } from '../../language/diagram/build-scene.js';
import { whatIfScene } from '../../language/diagram/what-if.js';
import { rowText } from '../../language/explain/tables.js';
import { concrete } from '../../language/ide/edits.js';
import { nodeNamed } from '../../language/lower/find-by-name.js';
import { failuresNamed, packetAt, pathVia } from '../../language/lower/fragments.js';
import { Refusal } from '../../language/model/limits.js';
import type { Network } from '../../language/model/network.js';
import { wireText } from '../../language/model/notation.js';
import type { Element, Path } from '../../language/model/path.js';
import type { Node } from '../../language/model/topology.js';
import { sentence, spell } from '../../language/model/words.js';
import { tableRows } from '../../language/routing/table-rows.js';
import type { Table } from '../../language/routing/tables.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';
import type {
  NodeAnswer,
  Params,
  PathChoice,
  SceneAnswer,
  SceneQuery,
  Subject,
  TextChange,
} from '../protocol.js';
import { changeScene } from './planning.js';
import { locationOf } from './session.js';

const MOST_CHOICES = 2000;
const MOST_ROWS = 200;

function pathAtCursor(analysis: Snapshot, file: string, line: number): Path | undefined {
  return analysis.network.paths.find(({ extent }) => {
    const range = extent.file === file ? analysis.range(extent) : undefined;
    return range && range.start.line <= line && line <= range.end.line;
  });
}

function chooseSubject(analysis: Snapshot, file: string, { subject, cursor }: SceneQuery): Subject {
  const { paths } = analysis.network;
  const pointed = cursor && pathAtCursor(analysis, file, cursor.line);
  if (!pointed && subject && subject.kind !== 'path') return subject;
  const wanted = subject?.kind === 'path' ? subject : undefined;
  const path =
    pointed ??
    paths.find(({ name }) => name === wanted?.name) ??
    paths.find(({ span }) => span.file === file) ??
    paths[0];
  const ingress =
    path?.ingresses.find(({ value }) => value.name === wanted?.ingress) ?? path?.ingresses[0];
  return path
    ? { kind: 'path', name: path.name, ingress: ingress?.value.name }
    : { kind: 'topology' };
}

function walkable(
  { network }: Snapshot,
  subject: Subject,
): { path: Path; ingress: Node } | undefined {
  if (subject.kind === 'topology' || subject.kind === 'change') return undefined;
  if (subject.kind === 'list') {
    const ingress = nodeNamed(network, 'The node', subject.from);
    return { path: pathVia(network, ingress, subject.via), ingress };
  }
  if (subject.kind === 'stack') {
    const ingress = nodeNamed(network, 'The node', subject.at);
    return { path: packetAt(network, ingress, subject.labels, 'The labels'), ingress };
  }
  const path = network.paths.find(({ name }) => name === subject.name);
  const ingress = path?.ingresses.find(({ value }) => value.name === subject.ingress)?.value;
  if (
    !path ||
    !ingress ||
    path.incomplete ||
    path.segments.some(segment => segment.kind === 'unknown')
  )
    throw new Refusal(`the path ${subject.name} cannot be walked until its errors are mended`);
  return { path, ingress };
}

/** A failure whose name has left the file is passed over: it may be back with the next keystroke. */
function failuresIn(network: Network, fail: readonly string[]): Element[] {
  return fail.flatMap(text => {
    try {
      return failuresNamed(network, 'failure', [text]).map(element => ({ ...element, text }));
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
}

/** `committed` is the network at the last commit, once the user has asked to compare with that. */
export function sceneAnswer(
  analysis: Snapshot,
  file: string,
  query: SceneQuery,
  committed?: Snapshot,
): SceneAnswer {
  const { network, engine, partial } = analysis;
  const subject = chooseSubject(analysis, file, query);
  const choices = network.paths
    .flatMap(({ name, ingresses }) =>
      ingresses.map(({ value }): PathChoice => ({ kind: 'path', name, ingress: value.name })),
    )
    .slice(0, MOST_CHOICES);
  const { fail = [], phase = 'converged' } = query.whatIf ?? {};
  const failed = failuresIn(network, fail);
  const parts = failed.map(({ text, nodes, wires }) => ({
    text,
    parts: [...nodes.map(node => spell(node.name)), ...wires.map(wireText)],
  }));
  const answer = { network: analysis.root, choices, subject, failed: parts };
  try {
    if (subject.kind === 'change' && !committed)
      throw new Refusal('the comparison is no longer held. Run "Compare with Last Commit" again');
    if (subject.kind === 'change' && committed)
      return { ...answer, failed: [], scene: changeScene(analysis, committed, subject) };
    const chosen = walkable(analysis, subject);
    const intact = chosen && engine.walk(chosen.path, chosen.ingress);
    const walk = intact && failed.length > 0 ? engine.whatIf(intact.plan, failed, phase) : intact;
    return { ...answer, scene: whatIfScene(engine, walk, { failed, phase, partial }) };
  } catch (error) {
    if (error instanceof Refusal) return { ...answer, problem: sentence(error.message) };
    throw error;
  }
}

export function nodeAnswer(analysis: Snapshot, { id, fail }: Params<'srtopo/node'>): NodeAnswer {
  const { network, engine } = analysis;
  const place = [
    ...network.nodes.flatMap(node => [node, ...node.peers]),
    ...network.links.filter(link => link.kind === 'lan'),
  ].find(candidate => placeId(candidate) === id);
  if (!place) throw new Refusal('it is no longer in the network');
  const answer = { name: place.name ?? '', place: locationOf(analysis, place.span), tables: [] };
  if (place.kind === 'peer')
    return {
      ...answer,
      facts: [
        `Peer of ${place.node.name}`,
        `AS ${place.asn ?? '?'}`,
        `PeerNode SID ${place.sid?.value ?? 'missing'}`,
      ],
    };
  if (place.kind !== 'node') return { ...answer, facts: [`LAN of ${place.ports.length}`] };
  const plane = engine.converged(failuresIn(network, fail));
  const table = (name: Table): NodeAnswer['tables'][number] => {
    const rows = [...tableRows(plane, place, name)];
    return {
      name,
      rows: rows.slice(0, MOST_ROWS).map(rowText),
      more: Math.max(0, rows.length - MOST_ROWS),
    };
  };
  const { srgb, caSrgb, role, hasVlfib } = place;
  return {
    ...answer,
    facts: [
      role === 'router' ? `SRGB ${srgb?.text ?? 'not valid'}` : role,
      ...(caSrgb ? [`CA-SRGB ${caSrgb.text}`] : []),
      ...(plane === engine.intact ? [] : ['tables after convergence']),
    ],
    tables: role === 'router' ? [table('LFIB'), ...(hasVlfib ? [table('V-LFIB')] : [])] : [],
  };
}

/** The edit that writes a what-if into its path. */
export function expectAnswer(
  analysis: Snapshot,
  { subject, whatIf: { fail, phase } }: Params<'srtopo/expect'>,
): TextChange {
  const path = walkable(analysis, subject)?.path;
  const failed = failuresIn(analysis.network, fail).map(element => element.text);
  if (!path?.span.file || failed.length === 0)
    throw new Refusal('an expectation needs a declared path and something that fails');
  const same = (other: readonly Element[]): boolean =>
    other
      .map(element => element.text)
      .sort()
      .join() === failed.toSorted().join();
  if (
    path.expectations.some(
      other => other.kind === 'survives' && other.phase === phase && same(other.elements),
    )
  )
    throw new Refusal(`the path ${path.name} already expects that`);
  const setting = `expect survives ${failed.join(', ')}${phase === 'repair' ? ' during repair' : ''}`;
  const { span, text } = concrete(analysis, {
    span: path.extent,
    text: setting,
    style: 'add-setting',
  });
  return { ...locationOf(analysis, span), text };
}
