/** The text of a layout file: JSON with one sorted line for each place, so that it merges well. */
import { groupBy } from '../../model/collections.js';
import { Refusal } from '../../model/limits.js';
import { clip, oneLine } from '../../model/words.js';
import type { Places, Point } from '../geometry.js';
import { idOfNames, namesInId } from '../scene-ids.js';

const FORMAT_KEY = 'srtopo-layout';
const FORMAT = 1;
/** In pixels. It keeps a picture's size within what a viewer can open. */
const FURTHEST = 1_000_000;
const LONGEST_QUOTE = 80;

type Section = Record<string, unknown>;

export function layoutText(places: Places): string {
  const entries = [...places].sort(([a], [b]) => (a < b ? -1 : 1));
  const named = entries.map(([id, point]) => ({ names: namesInId(id), point }));
  const line = ({ names, point }: (typeof named)[number]): string =>
    member(names.at(-1), `[${Math.round(point.x)}, ${Math.round(point.y)}]`);

  const nodes = named.filter(({ names }) => names.length === 1).map(line);
  const peers = groupBy(
    named.filter(({ names }) => names.length > 1),
    ({ names }) => names[0],
  );
  const sections = [member(FORMAT_KEY, String(FORMAT)), member('nodes', block(nodes))];
  if (peers.size > 0) {
    const byNode = Array.from(peers, ([node, own]) => member(node, block(own.map(line))));
    sections.push(member('peers', block(byNode)));
  }
  return `${block(sections)}\n`;
}

const member = (key: string | undefined, value: string): string =>
  `${JSON.stringify(key)}: ${value}`;

function block(members: readonly string[]): string {
  if (members.length === 0) return '{}';
  return `{\n  ${members.join(',\n').replaceAll('\n', '\n  ')}\n}`;
}

/** Throws a `Refusal` that says what is wrong with the text. */
export function placesInLayout(text: string): Places {
  const layout = sectionOf(parsed(text), 'it');
  const format = layout[FORMAT_KEY];
  if (typeof format !== 'number') {
    throw new Refusal(`it has no "${FORMAT_KEY}", so it is no layout`);
  }
  if (format !== FORMAT) throw new Refusal(`it has format ${format}, which needs a newer srtopo`);

  const places = placesIn(sectionOf(layout.nodes ?? {}, '"nodes"'), []);
  for (const [node, peers] of Object.entries(sectionOf(layout.peers ?? {}, '"peers"'))) {
    places.push(...placesIn(sectionOf(peers, `${quoted(node)} in "peers"`), [node]));
  }
  return new Map(places);
}

function parsed(text: string): unknown {
  const conflict = text.split(/\r\n?|\n/).findIndex(line => line.startsWith('<<<<<<<'));
  if (conflict >= 0) throw new Refusal(`it has a merge conflict on line ${conflict + 1}`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(`it is not JSON (${oneLine((error as SyntaxError).message)})`);
  }
}

function sectionOf(value: unknown, what: string): Section {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Section;
  throw new Refusal(`${what} must be a JSON object`);
}

function placesIn(section: Section, owner: readonly string[]): [string, Point][] {
  return Object.entries(section).map(([name, value]) => {
    const names = [...owner, name].map(each => each.normalize('NFC'));
    return [idOfNames(names), pointOf(value, name)];
  });
}

function pointOf(value: unknown, name: string): Point {
  const [x, y, extra] = Array.isArray(value) ? (value as unknown[]) : [];
  if (isCoordinate(x) && isCoordinate(y) && extra === undefined) return { x, y };
  const range = `from -${FURTHEST} to ${FURTHEST}`;
  throw new Refusal(`the place of ${quoted(name)} must be two numbers ${range}, such as [120, 40]`);
}

function isCoordinate(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= FURTHEST;
}

const quoted = (name: string): string => `"${oneLine(clip(name, LONGEST_QUOTE))}"`;
