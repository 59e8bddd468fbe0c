/** Tells GraphML, node-link JSON and GML apart. */
import { readGml } from './gml.js';
import { readGraphMl } from './graphml.js';
import { readNodeLink } from './node-link.js';
import type { PlainGraph } from './plain-graph.js';

const CHARACTERS_SAMPLED = 4000;

/** Undefined if the text is none of these. Throws a `Refusal` if it is one, but broken. */
export function readGraph(text: string): PlainGraph | undefined {
  const head = text.slice(0, CHARACTERS_SAMPLED);
  if (/<graphml\b/.test(head)) return readGraphMl(text);
  if (/^\s*\{\s*"/.test(head)) return readNodeLink(text);
  if (/^[ \t]*graph\s*\[/m.test(head)) return readGml(text);
  return undefined;
}
