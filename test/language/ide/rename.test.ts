import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { edited } from '../../../language/ide/edits.js';
import { rename } from '../../../language/ide/rename.js';
import type { Snapshot } from '../../../language/workspace/snapshot.js';
import { analyse, example, findings, MAIN } from '../../support/lab.js';

const EXAMPLES = readdirSync('examples')
  .filter(file => file.endsWith('.srtopo'))
  .map(file => file.replace('.srtopo', ''));
const KEYWORDS = ['link', 'sid', 'metric', 'any', 'on', 'ipv4', 'expect'];

function renamed(network: Snapshot, mention: number, typed: string) {
  const { span } = network.mentions[mention]!;
  return edited(network, rename([network], span, { typed, shortName: String }));
}

test.each(EXAMPLES)('each name in %s can be changed to a keyword, and back', name => {
  const text = example(name);
  const network = analyse(text);
  for (const [index, { declares, target }] of network.mentions.entries()) {
    if (!declares) continue;
    const newName = target.kind === 'algorithm' ? '255' : KEYWORDS[index % KEYWORDS.length]!;
    const there = renamed(network, index, newName);
    expect(findings(there)).toHaveLength(findings(network).length);
    expect(renamed(there, index, target.name!).source(MAIN)?.text).toBe(text);
  }
});
