/** Finds what is under the pointer. */
import { md, paragraphs } from '../explain/markdown.js';
import { contains, type Span } from '../model/finding.js';
import { Refusal } from '../model/limits.js';
import type { Target } from '../model/mention.js';
import { wireText } from '../model/notation.js';
import type { Path } from '../model/path.js';
import { listed, names } from '../model/words.js';
import type { Engine } from '../routing/engine.js';
import { Scanner } from '../syntax/scanner.js';
import { nodesAt } from '../syntax/tree.js';
import type { Snapshot } from '../workspace/snapshot.js';
import { destinationHover, linkHover, peeringHover } from './hover-links.js';
import {
  expectationHover,
  packetLabelHover,
  pathHover,
  segmentHover,
  serviceHover,
} from './hover-paths.js';
import { blockHover, groupHover, nodeHover } from './hover-sids.js';
import { keywordHelp } from './keywords.js';

export interface Hover {
  span: Span;
  markdown: string;
}

type Test = (span: Span | undefined) => span is Span;

export function hoverAt(snapshot: Snapshot, file: string, offset: number): Hover | undefined {
  const here: Test = (span): span is Span => span !== undefined && contains(span, file, offset);
  const mention = snapshot.mentions.find(({ span }) => contains(span, file, offset));
  const path = snapshot.network.paths.find(({ extent }) => contains(extent, file, offset));
  const expectation = path?.expectations.find(({ span }) => here(span));
  try {
    const keyword = keywordAt(snapshot, file, offset);
    const hover =
      (path && inPath(snapshot, path, here)) ??
      (mention && { span: mention.span, markdown: targetHover(snapshot.engine, mention.target) }) ??
      (expectation &&
        path && {
          span: expectation.span,
          markdown: expectationHover(snapshot, path, expectation),
        }) ??
      inSetting(snapshot.engine, here);
    const caution =
      snapshot.partial &&
      '*The file has syntax errors or a missing import, so the network may be incomplete.*';
    return hover
      ? {
          span: hover.span,
          markdown: paragraphs(keyword?.markdown, keyword && '---', hover.markdown, caution),
        }
      : keyword;
  } catch (error) {
    if (error instanceof Refusal && path)
      return { span: path.span, markdown: md`${path.name} is not walked: ${error.message}.` };
    throw error;
  }
}

function keywordAt(snapshot: Snapshot, file: string, offset: number): Hover | undefined {
  const chunk = snapshot.source(file)?.chunkAt(offset);
  if (!chunk) return undefined;
  const scanner = new Scanner(chunk.text);
  while (scanner.next() !== 'end' && scanner.end <= offset - chunk.offset);
  const owners = nodesAt(chunk.parsed.declarations, scanner.start).map(node => node.$type);
  const help =
    scanner.kind === 'word' && scanner.start <= offset - chunk.offset && owners[0] !== 'Name'
      ? keywordHelp(scanner.text.toLowerCase(), owners)
      : undefined;
  return (
    help && {
      span: { file, start: chunk.offset + scanner.start, end: chunk.offset + scanner.end },
      markdown: paragraphs(`\`${help[0]}\``, md`${help[1]}`),
    }
  );
}

function targetHover(engine: Engine, target: Target): string {
  switch (target.kind) {
    case 'node':
      return nodeHover(engine, target);
    case 'group':
      return groupHover(engine, target);
    case 'path':
    case 'packet':
      return pathHover(engine, target);
    case 'link':
    case 'lan':
      return linkHover(target);
    case 'peer':
    case 'peer-link':
    case 'peer-set':
      return peeringHover(target);
    case 'set':
      return md`**${target.name}**, a set of nodes: ${names(target.members, 12)}`;
    case 'service':
      return md`**${target.name}**, a service of ${target.node.name} with label **${target.sid?.value ?? 'none'}**, which it pops and delivers`;
    case 'srlg':
      return md`**${target.name}**, an SRLG: ${listed(target.links.map(wireText), 12)}`;
  }
}

function inPath({ engine }: Snapshot, path: Path, here: Test): Hover | undefined {
  const index = path.segments.findIndex(segment => here(segment.span));
  const segment = index < 0 ? undefined : engine.segmentsAsRead(path)[index];
  if (segment) {
    const named =
      segment.kind === 'prefix'
        ? (segment.named ?? segment.prefix?.group ?? segment.prefix?.owners.keys().next().value)
        : segment.kind === 'peering'
          ? segment.peering
          : segment.kind === 'adjacency'
            ? segment.candidates[0]?.port.link
            : undefined;
    const about =
      named?.kind === 'node' && segment.kind === 'prefix'
        ? nodeHover(engine, named, segment.prefix)
        : named && targetHover(engine, named);
    return {
      span: segment.span,
      markdown: paragraphs(segmentHover(engine, path, index), about && '---', about),
    };
  }
  const label = path.labels.find(({ span }) => here(span));
  if (label)
    return {
      span: label.span,
      markdown: packetLabelHover(engine, path, path.labels.indexOf(label)),
    };
  const { service, destination } = path;
  if (service && here(service.span))
    return { span: service.span, markdown: serviceHover(engine, path) };
  if (destination && here(destination.span))
    return { span: destination.span, markdown: destinationHover(engine, destination.value) };
  return undefined;
}

function inSetting(engine: Engine, here: Test): Hover | undefined {
  const { network } = engine;
  const node = network.nodes.find(({ extent }) => here(extent));
  for (const key of ['srgb', 'srlb', 'ca-srgb'] as const) {
    const block = (node ?? network).stated[key];
    if (block?.value && here(block.setting))
      return { span: block.setting, markdown: blockHover(engine, key, block.value) };
  }
  const advert = node?.adverts.find(({ extent }) => here(extent));
  if (advert?.sid)
    return { span: advert.extent, markdown: nodeHover(engine, advert.node, advert.prefix) };
  const local = (
    node
      ? node.localSids
      : network.links.find(({ extent }) => here(extent))?.ports.flatMap(port => port.node.localSids)
  )?.find(({ span }) => here(span));
  if (local)
    return {
      span: local.span,
      markdown: targetHover(
        engine,
        local.use.kind === 'adjacency' ? local.use.port.link : local.use,
      ),
    };
  const group = network.groups.find(({ sid }) => here(sid?.span));
  return group?.sid && { span: group.sid.span, markdown: groupHover(engine, group) };
}
