/** Networks from text, for the tests of the engine. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect } from 'vitest';
import { stackText } from '../../language/explain/labels.js';
import { endings } from '../../language/explain/outcomes.js';
import { nodeNamed } from '../../language/lower/find-by-name.js';
import { packetAt, pathVia } from '../../language/lower/fragments.js';
import { Refusal } from '../../language/model/limits.js';
import { complete } from '../../language/model/task.js';
import { hopsOf, type Walk } from '../../language/routing/walk/walk.js';
import { SnapshotCache } from '../../language/workspace/snapshot-cache.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';

export const MAIN = 'main.srtopo';

export const example = (name: string) => readFileSync(`examples/${name}.srtopo`, 'utf8');

export function workspaceOf(files: Record<string, string>) {
  return new SnapshotCache({
    read(file) {
      if (!Object.hasOwn(files, file)) throw new Refusal('there is no such file or folder');
      return files[file]!;
    },
    resolve: (importer, path) => posix.join(posix.dirname(importer), path),
    identity: file => file,
  });
}

export const analyse = (text: string, others: Record<string, string> = {}) =>
  workspaceOf({ [MAIN]: text, ...others }).analyse(MAIN);

export const findings = (analysis: Snapshot) => complete(analysis.check());

export const codes = (text: string) => findings(analyse(text)).map(finding => finding.code);

/** The diagnostics must lie exactly on the «marked» ranges, with these codes in that order. Returns them. */
export function expectFindings(marked: string, ...wanted: string[]) {
  const text = marked.replace(/[«»]/g, '');
  const found = findings(analyse(text));
  const remarked = found.reduceRight(
    (result, { span }) =>
      `${result.slice(0, span.start)}«${result.slice(span.start, span.end)}»${result.slice(span.end)}`,
    text,
  );
  expect({ codes: found.map(finding => finding.code), text: remarked }).toEqual({
    codes: wanted,
    text: marked,
  });
  return found;
}

export function walkVia(text: string, from: string, via: string) {
  const { network, engine } = analyse(text);
  const ingress = nodeNamed(network, 'from', from);
  return engine.walk(pathVia(network, ingress, via), ingress);
}

export function walkLabels(text: string, at: string, labels: string) {
  const { network, engine } = analyse(text);
  const node = nodeNamed(network, 'at', at);
  return engine.walk(packetAt(network, node, labels), node);
}

export function walkPath(text: string, name: string) {
  const { network, engine } = analyse(text);
  const path = network.paths.find(candidate => candidate.name === name)!;
  return engine.walk(path, path.ingresses[0]!.value);
}

/** Hops as `A>B [labels]`, with `~END` in a tunnel, and then the outcomes. */
export function trace(walk: Walk) {
  return [
    ...hopsOf(walk).map(
      ({ from, to }) =>
        `${from.node.name}>${to.node.name} ${stackText(to.stack)}${to.tunnel ? ` ~${to.tunnel.to.name}` : ''}`,
    ),
    ...endings(walk).map(({ node, result }) => `${node.name} ${result}`),
  ];
}

/** Nodes with loopbacks and SIDs 1, 2, ... in the order given. */
export const routers = (names: string) =>
  names
    .split(' ')
    .map((name, i) => `node ${name} { loopback 10.0.0.${i + 1}/32 sid ${i + 1} }\n`)
    .join('');

/** `A-B B-C:20`, where a number is the metric. */
export const links = (pairs: string) =>
  pairs
    .split(' ')
    .map(pair =>
      pair.replace(
        /^(\w+)-(\w+)(?::(\d+))?$/,
        (_, a, b, metric) => `link ${a} -- ${b}${metric ? ` { metric ${metric} }` : ''}\n`,
      ),
    )
    .join('');
