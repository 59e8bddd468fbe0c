/** The fix that makes nodes members of an algorithm. */
import type { Fix } from '../model/finding.js';
import type { FlexAlgo, Node } from '../model/topology.js';
import { names, spell } from '../model/words.js';

/** An algorithm that lists no members lacks only IP-only nodes, which no list would help. */
export function joinAlgorithmFix(nodes: readonly Node[], { number, members }: FlexAlgo): Fix[] {
  if (!members || nodes.length === 0) return [];
  const text = nodes.map(node => `, ${spell(node.name)}`).join('');
  const edit = { span: { ...members.span, start: members.span.end }, text };
  return [{ title: `Add ${names(nodes)} to the members of algorithm ${number}`, edits: [edit] }];
}
