/** GML, GraphML and node-link JSON, each read into the same plain graph. */
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { Refusal } from '../../model/limits.js';
import { LineIndex } from '../../model/lines.js';

export interface GraphItem {
  /** By lower-case name. */
  attributes: Map<string, string>;
  /** 1 where the parser gives none. */
  line: number;
}

export interface Graph {
  directed: boolean;
  nodes: GraphItem[];
  edges: GraphItem[];
}

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const listOf = (value: unknown): Fields[] => [value].flat().filter(isFields);
const scalar = (value: unknown): string | undefined =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;

function itemOf(entries: [string, unknown][], line = 1): GraphItem {
  return {
    line,
    attributes: new Map(
      entries.flatMap(([name, value]) =>
        scalar(value) === undefined ? [] : [[name.toLowerCase(), scalar(value) as string]],
      ),
    ),
  };
}

/** Undefined if the text is none of these. Throws a `Refusal` if it is one, but broken. */
export function readGraph(text: string): Graph | undefined {
  const head = text.slice(0, 4000);
  if (/<graphml\b/.test(head)) return readGraphMl(text);
  if (/^\s*\{\s*"/.test(head)) return readNodeLink(text);
  return /^[ \t]*graph\s*\[/m.test(head) ? readGml(text) : undefined;
}

function parsed<T>(kind: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    // The parser's own message would quote the input.
    const { line } = error as { line?: number };
    throw new Refusal(
      `it is not well-formed ${kind}${line === undefined ? '' : ` on line ${line}`}`,
    );
  }
}

function readNodeLink(text: string): Graph | undefined {
  const { directed, nodes, links, edges } = parsed('JSON', () => JSON.parse(text) as Fields);
  if (!Array.isArray(nodes) || !Array.isArray(links ?? edges)) return undefined;
  // With no ids, links refer to nodes by position.
  return {
    directed: directed === true,
    nodes: listOf(nodes).map((node, i) => itemOf(Object.entries({ id: i, ...node }))),
    edges: listOf(links ?? edges).map(edge => itemOf(Object.entries(edge))),
  };
}

function readGraphMl(text: string): Graph {
  const children = (parent: XmlElement | null | undefined, name: string): XmlElement[] =>
    parent?.children.filter(
      (child): child is XmlElement =>
        child instanceof XmlElement && child.name.replace(/.*:/, '') === name,
    ) ?? [];
  const { root } = parsed('XML', () =>
    parseXml(text, { includeOffsets: true, ignoreUndefinedEntities: true }),
  );
  const lines = new LineIndex(text);
  const [graph] = children(root, 'graph');
  const keys = children(root, 'key');
  const names = new Map(
    keys.map(({ attributes }) => [attributes.id, attributes['attr.name'] ?? attributes.id ?? '']),
  );
  const read = (kind: string): GraphItem[] =>
    children(graph, kind).map(element =>
      itemOf(
        [
          ...keys
            .filter(key => key.attributes.for === kind)
            .map((key): [string, unknown] => [
              names.get(key.attributes.id) ?? '',
              children(key, 'default')[0]?.text,
            ]),
          ...children(element, 'data').map((data): [string, unknown] => [
            names.get(data.attributes.key) ?? '',
            data.text.trim(),
          ]),
          ...Object.entries(element.attributes),
        ],
        lines.position(element.start).line + 1,
      ),
    );
  return {
    directed: graph?.attributes.edgedefault === 'directed',
    nodes: read('node'),
    edges: read('edge'),
  };
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function withoutEntities(text: string): string {
  return text.replace(
    /&(?:#(\d{1,6})|#x([\da-f]{1,5})|(amp|lt|gt|quot|apos));/gi,
    (whole, decimal?: string, hex?: string, name?: string) =>
      name
        ? (ENTITIES[name] ?? whole)
        : String.fromCodePoint(decimal ? Number(decimal) : parseInt(hex ?? '', 16)),
  );
}

function readGml(text: string): Graph {
  const graph: Graph = { directed: false, nodes: [], edges: [] };
  const lines = new LineIndex(text);
  const open: string[] = [];
  let item: GraphItem | undefined;
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(/"[^"]*"?|#.*|[[\]]|[^\s[\]"]+/g)) {
    if (token.startsWith('#')) continue;
    if (token === '[') {
      open.push(key ?? '');
      if (open.length === 2) item = { attributes: new Map(), line: lines.position(index).line + 1 };
      if (open.length === 2 && item && (key === 'node' || key === 'edge'))
        graph[`${key}s`].push(item);
    } else if (token === ']') {
      open.pop();
    } else if (key === undefined) {
      key = token.toLowerCase();
      continue;
    } else if (open.length === 2) {
      item?.attributes.set(key, withoutEntities(token.replace(/^"|"$/g, '')));
    } else if (open.length === 1 && key === 'directed') {
      graph.directed = token === '1';
    }
    key = undefined;
  }
  if (open.length > 0) throw new Refusal('it is not well-formed GML: a "[" is never closed');
  return graph;
}
