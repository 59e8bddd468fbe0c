/** Answers the panel's questions about lists to find, and about what has changed. */
import { buildScene } from '../../language/diagram/build-scene.js';
import type { Scene } from '../../language/diagram/scene.js';
import { stackSummary, walkSummary } from '../../language/explain/walk-summary.js';
import { appendTo, concrete } from '../../language/ide/edits.js';
import { nodeNamed, pathNamed } from '../../language/lower/find-by-name.js';
import { pathVia, placesNamed, segmentNamed } from '../../language/lower/fragments.js';
import { Refusal } from '../../language/model/limits.js';
import type { Element } from '../../language/model/path.js';
import type { Task } from '../../language/model/task.js';
import { freshName, sentence, spell } from '../../language/model/words.js';
import { pairWalk } from '../../language/plan/diff/walk-diff.js';
import { viaOf } from '../../language/plan/find/best-lists.js';
import { findLists } from '../../language/plan/find/find.js';
import type { Walk } from '../../language/routing/walk/walk.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';
import type { Params, Result, Subject, TextChange } from '../protocol.js';
import { locationOf } from './session.js';

const avoided = ({ network }: Snapshot, avoid: string): Element[] =>
  placesNamed(network, 'To avoid', avoid.trim() === '' ? [] : [avoid]);

export function* findAnswer(
  analysis: Snapshot,
  { from, to, avoid }: Params<'srtopo/find'>,
): Task<Result<'srtopo/find'>> {
  const { network, engine } = analysis;
  const ingress = nodeNamed(network, 'From', from);
  const { found, obstacle } = yield* findLists(engine, {
    ingress,
    target: segmentNamed(network, ingress, to, 'To'),
    through: [],
    avoid: avoided(analysis, avoid),
  });
  return {
    found: found.map(list => ({
      via: viaOf(list),
      detail: `${stackSummary(list.walk)}, cost ${list.cost}`,
    })),
    obstacle: obstacle && `No list is found. ${sentence(obstacle)}`,
  };
}

/** The edit that declares a found list as a path, which then expects to avoid the same. */
export function declareAnswer(
  analysis: Snapshot,
  file: string,
  { from, via, avoid }: Params<'srtopo/declare'>,
): TextChange {
  const { network } = analysis;
  const ingress = nodeNamed(network, 'From', from);
  const segments = analysis.engine.segmentsAsRead(pathVia(network, ingress, via));
  const last = segments.at(-1);
  const end =
    last?.kind === 'prefix'
      ? last.prefix?.name
      : last?.kind === 'adjacency'
        ? last.to?.name
        : last?.kind === 'peering'
          ? last.peering?.name
          : undefined;
  const name = freshName(`${ingress.name}-to-${end ?? 'end'}`, taken =>
    network.paths.some(path => path.name === taken),
  );
  const avoids = avoided(analysis, avoid)
    .map(element => element.text)
    .join(', ');
  const declaration = `path ${spell(name)} from ${spell(ingress.name)} via ${segments.map(segment => segment.text).join(', ')}${avoids === '' ? '' : ` { expect avoids ${avoids} }`}`;
  const { span, text } = concrete(analysis, appendTo(analysis, file, declaration));
  return { ...locationOf(analysis, span), text };
}

type ChangeSubject = Subject & { kind: 'change' };

function walkIn({ network, engine }: Snapshot, { from, path, prefix }: ChangeSubject): Walk {
  const ingress = nodeNamed(network, 'The node', from);
  const target = network.prefixes.get(prefix ?? '')?.sids[0];
  if (path !== undefined) return engine.walk(pathNamed(network, 'The path', path), ingress);
  if (!target) throw new Refusal(`${prefix ?? ''} is no longer in the network`);
  return pairWalk(engine, ingress, target);
}

/** One version's walk, over a faint copy of the other's. */
export function changeScene(current: Snapshot, old: Snapshot, subject: ChangeSubject): Scene {
  const versions = [
    { analysis: current, when: 'now' },
    { analysis: old, when: 'at the last commit' },
  ].map(version => ({ ...version, walk: walkIn(version.analysis, subject) }));
  const [shown, other] = (subject.before ? versions.reverse() : versions) as [
    (typeof versions)[0],
    (typeof versions)[0],
  ];
  const { network, partial } = shown.analysis;
  const scene = buildScene({
    network,
    partial,
    walk: shown.walk,
    ghost: { walk: other.walk, name: `the walk ${other.when}` },
  });
  return {
    ...scene,
    title: `${scene.title}, ${shown.when}`,
    summary: `${scene.summary} (${other.when}: ${walkSummary(other.walk)})`,
  };
}
