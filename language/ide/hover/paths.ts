/** Hovers on paths and their parts. Everything here is read from the walk. */
import { anycastKindText, derivation, labelText } from '../../explain/labels.js';
import { learningText } from '../../explain/learning.js';
import { md, paragraphs, table } from '../../explain/markdown.js';
import { endings, reasonText } from '../../explain/outcomes.js';
import {
  labellingNote,
  labelNote,
  NO_SERVICE_NOTE,
  NOT_READ_NOTE,
} from '../../explain/segment-notes.js';
import { hopReasons } from '../../explain/steps.js';
import { readingText } from '../../explain/tables.js';
import { outcomeSummary, stackSummary } from '../../explain/walk-summary.js';
import { defined, groupBy, unique, uniqueBy } from '../../model/collections.js';
import { delayText } from '../../model/notation.js';
import { ingressesOf, type Path } from '../../model/path.js';
import { counted, names, sentence } from '../../model/words.js';
import { readerOf } from '../../routing/data-plane.js';
import type { Engine } from '../../routing/engine.js';
import type { Label } from '../../routing/label.js';
import { labelAsRead, labellingOf, readingsOf } from '../../routing/walk/labels.js';
import { highestTotal } from '../../routing/walk/totals.js';
import type { Hop, State, Walk } from '../../routing/walk/walk.js';

const MOST_INGRESSES = 4;
const MOST_LABELS = 12;
const MOST_LOSSES = 3;
const MOST_READERS = 4;
const MOST_DERIVATIONS = 4;

export function pathHover(engine: Engine, path: Path): string {
  return paragraphs(md`**${path.name}**, ${path.kind}`, perIngress(engine, path, walkSection));
}

export function segmentHover(engine: Engine, path: Path, index: number): string {
  return paragraphs(
    md`**Segment ${index + 1}** of ${path.name}`,
    perIngress(engine, path, walk => segmentSection(walk, index)),
  );
}

export function serviceHover(engine: Engine, path: Path): string {
  return perIngress(engine, path, walk => {
    const label = walk.plan.labels.at(-1);
    if (label?.role !== 'service') return NO_SERVICE_NOTE;
    return paragraphs(labelNote(label), readersTable(walk, label));
  });
}

/** `index` counts from the top of the packet's stack. */
export function packetLabelHover(engine: Engine, packet: Path, index: number): string {
  return perIngress(engine, packet, walk => {
    const label = walk.plan.labels[index];
    if (!label) return '';
    const asRead = readingsOf(walk, label).map(reading => labelAsRead(engine.tables, reading));
    const derivations = defined(asRead).map(
      read => md`${derivation(read)}, ${anycastKindText(read)}`,
    );
    return paragraphs(
      md`Label **${labelText(label)}**, number ${index + 1} from the top`,
      readersTable(walk, label),
      ...unique(derivations).slice(0, MOST_DERIVATIONS),
    );
  });
}

/** One section for each of the first few ingresses. */
function perIngress(engine: Engine, path: Path, section: (walk: Walk) => string): string {
  const ingresses = ingressesOf(path);
  if (path.incomplete || ingresses.length === 0) {
    return md`${path.name} cannot be walked until its errors are mended.`;
  }

  const parts: string[] = [];
  for (const ingress of ingresses.slice(0, MOST_INGRESSES)) {
    if (ingresses.length > 1) parts.push(md`*From ${ingress.name}:*`);
    parts.push(section(engine.walk(path, ingress)));
  }
  const notShown = ingresses.length - MOST_INGRESSES;
  if (notShown > 0) {
    parts.push(md`*${counted(notShown, 'more ingress', 'more ingresses')} not shown.*`);
  }
  return paragraphs(...parts);
}

function walkSection(walk: Walk): string {
  const outcome = md`**${outcomeSummary(walk)}**`;
  const losses = endings(walk).filter(({ result }) => result !== 'delivered');
  const reasons = losses.slice(0, MOST_LOSSES).map(({ reason }) => md`${sentence(reason)}`);
  const leavesIngress = walk.start.hops.length > 0;
  if (!leavesIngress) return paragraphs(outcome, ...reasons);
  const delay = highestTotal(walk, 'delay');

  return paragraphs(
    md`Leaves ${walk.plan.ingress.name} with **${stackSummary(walk)}**`,
    pushedLabelsList(walk),
    `${counted(walk.routes, 'route')}: ${outcome}`,
    delay ? `The slowest takes ${delayText(delay)}.` : undefined,
    ...reasons,
  );
}

/** How each label that the ingress pushes comes about. A pasted one has nothing to explain. */
function pushedLabelsList({ plan, start }: Walk): string {
  const firstHops = plan.path.kind === 'path' ? start.hops : [];
  const labels = [...firstHops.flatMap(hop => hop.out?.labels ?? []), ...plan.labels];
  const lines = unique(labels.filter(label => label.role !== 'pasted').map(derivation));
  const items = lines.slice(0, MOST_LABELS).map(line => md`- ${line}`);
  if (lines.length > MOST_LABELS) items.push(`- and ${lines.length - MOST_LABELS} more`);
  return items.join('\n');
}

function segmentSection(walk: Walk, index: number): string {
  const labelling = labellingOf(walk, index);
  const note = labellingNote(labelling);
  if (labelling.kind === 'pushed') {
    const { label } = labelling;
    const readers = walk.states.filter(({ lookups }) => lookups.at(-1)?.label === label);
    return paragraphs(note, readersTable(walk, label), learningNotes(readers));
  }
  if (labelling.kind !== 'per-next-hop') return note;
  return paragraphs(note, nextHopsTable(walk.start), learningNotes([walk.start]));
}

function learningNotes(states: readonly State[]): string {
  const readers = uniqueBy(states, ({ node }) => node).slice(0, MOST_READERS);
  return paragraphs(
    ...readers.map(({ node, learning }) => learning && md`${learningText(node, learning())}`),
  );
}

/** A row for each node that reads the first label, or else why the packet does not leave. */
function nextHopsTable({ hops, outcome }: State): string {
  if (hops.length === 0 && outcome) return md`${sentence(reasonText(outcome))}`;
  const oneForEachReader = uniqueBy(hops, hop => hop.out && readerOf(hop.out));
  return table(['Label', 'Kind', 'Read by'], oneForEachReader, nextHopRow);
}

function nextHopRow(hop: Hop): string[] {
  const top = hop.out?.labels[0];
  if (!hop.out || !top) return ['none', hopReasons(hop)[0] ?? '', ''];
  return [derivation(top), anycastKindText(top), `${readerOf(hop.out).name}, in its LFIB`];
}

/** Which nodes read `label` in which table, and what they find. */
function readersTable(walk: Walk, label: Label): string {
  const readings = readingsOf(walk, label);
  if (readings.length === 0) return NOT_READ_NOTE;
  const groups = groupBy(readings, reading => reading.table + readingText(reading));
  return table(['Read by', 'In its', 'As'], [...groups.values()], alike => {
    const readers = unique(alike.map(reading => reading.node));
    return [names(readers, MOST_READERS), alike[0].table, readingText(alike[0])];
  });
}
