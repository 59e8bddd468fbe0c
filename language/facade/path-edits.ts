/** Edits that write into the file what the user tried out in the panel. */
import { appendTo } from '../ide/edits.js';
import { pathVia } from '../lower/fragments.js';
import { Refusal } from '../model/limits.js';
import type { Path, Segment } from '../model/path.js';
import { freshName, spell } from '../model/words.js';
import type { NewPath, Replacement, Subject, WhatIf } from '../shapes.js';
import type { Snapshot } from '../workspace/snapshot.js';
import { knownFailures, nodeFrom, placesFrom } from './inputs.js';
import { replacementOf } from './positions.js';
import { startOfSubject } from './subject.js';

export function pathDeclarationEdit(snapshot: Snapshot, file: string, path: NewPath): Replacement {
  const { network, engine } = snapshot;
  const ingress = nodeFrom(network, path.from);
  const segments = engine.segmentsAsRead(pathVia(network, ingress, path.via));
  const stem = `${ingress.name}-to-${endName(segments.at(-1)) ?? 'end'}`;
  const isTaken = (name: string): boolean => network.paths.some(other => other.name === name);
  const name = freshName(stem, isTaken, '-');
  const via = textsOf(segments).join(', ');
  const avoids = textsOf(placesFrom(network, path.avoid)).join(', ');
  const body = avoids === '' ? '' : ` { expect avoids ${avoids} }`;
  const declaration = `path ${spell(name)} from ${spell(ingress.name)} via ${via}${body}`;
  return replacementOf(snapshot, appendTo(snapshot, file, declaration));
}

function endName(last: Segment | undefined): string | undefined {
  switch (last?.kind) {
    case 'prefix':
      return last.prefix?.name;
    case 'adjacency':
      return last.to.name;
    case 'peering':
      return last.peering?.name;
    default:
      return undefined;
  }
}

export function survivalExpectationEdit(
  snapshot: Snapshot,
  subject: Subject,
  { fail, phase }: WhatIf,
): Replacement {
  const path = startOfSubject(snapshot.network, subject)?.path;
  const failed = textsOf(knownFailures(snapshot.network, fail));
  if (!path?.span.file || failed.length === 0) {
    throw new Refusal('an expectation needs a declared path and something that fails');
  }
  if (expectsSurvival(path, { fail: failed, phase })) {
    throw new Refusal(`the path ${path.name} already expects that`);
  }
  const when = phase === 'repair' ? ' during repair' : '';
  const text = `expect survives ${failed.join(', ')}${when}`;
  return replacementOf(snapshot, { span: path.extent, text, style: 'add-setting' });
}

function expectsSurvival({ expectations }: Path, { fail, phase }: WhatIf): boolean {
  const wanted = fail.toSorted().join();
  return expectations.some(
    expectation =>
      expectation.kind === 'survives' &&
      expectation.phase === phase &&
      textsOf(expectation.elements).sort().join() === wanted,
  );
}

function textsOf(parts: readonly { text: string }[]): string[] {
  return parts.map(({ text }) => text);
}
