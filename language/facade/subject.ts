/** Which subject the panel shows, and the path that it stands for. */
import { nodeNamed } from '../lower/find-by-name.js';
import { packetAt, pathVia } from '../lower/fragments.js';
import { Refusal } from '../model/limits.js';
import type { Network } from '../model/network.js';
import type { Path } from '../model/path.js';
import type { Node } from '../model/topology.js';
import type { PathChoice, SceneQuery, Subject } from '../shapes.js';
import type { Snapshot } from '../workspace/snapshot.js';

interface Start {
  path: Path;
  ingress: Node;
}

export function chooseSubject(snapshot: Snapshot, file: string, query: SceneQuery): Subject {
  const { subject, cursor } = query;
  const pointedAt = cursor && pathOnLine(snapshot, file, cursor.line);
  if (!pointedAt && subject && subject.kind !== 'path') return subject;

  const { paths } = snapshot.network;
  const wanted = subject?.kind === 'path' ? subject : undefined;
  const path =
    pointedAt ??
    paths.find(({ name }) => name === wanted?.name) ??
    paths.find(({ span }) => span.file === file) ??
    paths[0];
  if (!path) return { kind: 'topology' };
  const ingress = ingressNamed(path, wanted?.ingress) ?? path.ingresses[0]?.value;
  return { kind: 'path', name: path.name, ingress: ingress?.name };
}

/** Undefined if the subject is not one walk. */
export function startOfSubject(network: Network, subject: Subject): Start | undefined {
  switch (subject.kind) {
    case 'topology':
    case 'change':
      return undefined;
    case 'list': {
      const ingress = nodeNamed(network, 'The node', subject.from);
      return { path: pathVia(network, ingress, subject.via), ingress };
    }
    case 'stack': {
      const ingress = nodeNamed(network, 'The node', subject.at);
      return { path: packetAt(network, ingress, subject.labels, 'The labels'), ingress };
    }
    case 'path':
      return startOfDeclared(network, subject);
  }
}

function startOfDeclared({ paths }: Network, choice: PathChoice): Start {
  const path = paths.find(({ name }) => name === choice.name);
  const ingress = path && ingressNamed(path, choice.ingress);
  if (!path || !ingress || hasErrors(path)) {
    throw new Refusal(`the path ${choice.name} cannot be walked until its errors are mended`);
  }
  return { path, ingress };
}

function hasErrors({ incomplete, segments }: Path): boolean {
  return incomplete || segments.some(segment => segment.kind === 'unknown');
}

function ingressNamed({ ingresses }: Path, name: string | undefined): Node | undefined {
  return ingresses.find(({ value }) => value.name === name)?.value;
}

function pathOnLine(snapshot: Snapshot, file: string, line: number): Path | undefined {
  return snapshot.network.paths.find(({ extent }) => {
    if (extent.file !== file) return false;
    const { start, end } = snapshot.range(extent);
    return start.line <= line && line <= end.line;
  });
}
