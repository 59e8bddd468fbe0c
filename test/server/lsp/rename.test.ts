import { describe, expect, test } from 'vitest';
import { Disk } from '../../support/disk.js';

/** Renames what `|` marks in the file, and makes the edit on the disk. */
async function rename(disk: Disk, file: string, marked: string, newName: string) {
  const client = await disk.serve(file);
  disk.apply(await client.at('rename', file, marked, { newName }));
}

async function renamed(text: string, marked: string, newName: string) {
  const disk = new Disk({ 'a.srtopo': text });
  await rename(disk, 'a.srtopo', marked, newName);
  return disk.read('a.srtopo');
}

const NODES = 'node A { loopback 10.0.0.1/32 sid 1 }\nnode B { loopback 10.0.0.2/32 sid 2 }\n';

describe('a line with an error', () => {
  test.each([
    ['a syntax error', 'path p from A vai B'],
    ['a link with one hyphen', 'link A-B'],
    ['an unclosed quote', 'path p from "A via B'],
    ['an ignored declaration', 'node B'],
    ['the body of an ignored declaration', 'set A { members B }'],
    ['an ignored path', 'path p from A via A  path p from A via B'],
    ['a setting that does not count', 'set S { members A  members B }'],
    ['a repeated member', 'set S { members B, B }'],
    ['an expectation in error', 'path p from A via A { expect avoids Typo -- B }'],
    ['an unresolved segment', 'path p from A via Typo -> B'],
    ['an import that cannot be read', 'import "lost.srtopo"'],
    ['an import with a syntax error', 'import "parts.srtopo'],
  ])('refuses the rename and is named, with %s', async (_, line) => {
    await expect(renamed(NODES + line, 'node |B', 'C')).rejects.toThrow(/ at a\.srtopo:3 .*Mend/);
  });

  test.each([
    ['link A -- Typo { srlg B }', 'link A -- Typo { srlg B }'],
    ['link A -- B { metric } // B', 'link A -- C { metric } // B'],
    ['path B from A vai BB', 'path B from A vai BB'],
    ['link A -- B as B { from B { interface B } }', 'link A -- C as B { from C { interface B } }'],
    ['path p from B via Typo, B', 'path p from C via Typo, C'],
  ])('is no obstacle where its words are clear: %s', async (line, after) => {
    expect(await renamed(NODES + line, 'node |B', 'C')).toBe(NODES.replace('B', 'C') + after);
  });

  test('refuses the rename of an SRLG or a link that it may name', async () => {
    const text = `${NODES}link A -- B as up { srlg west }\nlink A -- X { srlg west }\n`;
    await expect(renamed(text, 'srlg |west', 'w')).rejects.toThrow('a.srtopo:4');
    const using = `${text}path p from A via X -> B on up`;
    await expect(renamed(using, 'as |up', 'u')).rejects.toThrow('a.srtopo:5');
  });
});

describe('other names', () => {
  const peer = (name: string) => `peer ${name} { asn 2  peer-sid 900 }`;
  const peers = (second: string) => `node A { ${peer('P')} }\nnode B { ${peer(second)} }\n`;

  test('an unknown name is not captured', async () => {
    await expect(renamed(`${NODES}link A -- C`, 'node |B', 'C')).rejects.toThrow('C at a.srtopo:3');
  });

  test("a set does not take a peer's place in an expectation", async () => {
    const text = `${peers('Q')}set S { members B }\npath p from A via A -> P { expect visits P }`;
    await expect(renamed(text, 'set |S', 'P')).rejects.toThrow('The name P is taken');
  });

  test('peers that an expectation names together are renamed together', async () => {
    const text = `${peers('P')}path p from A via A -> P { expect avoids P }`;
    expect(await renamed(text, 'B { peer |P', 'Q')).toBe(text.replaceAll('P', 'Q'));
  });

  test('a peer joins its namesakes only if no path would notice', async () => {
    expect(await renamed(peers('Q'), 'peer |Q', 'P')).toBe(peers('P'));
    const text = `${peers('Q')}path p from A via A -> P { expect exits P }`;
    await expect(renamed(text, 'peer |Q', 'P')).rejects.toThrow('The name P is taken');
  });

  test('two SRLGs are not merged', async () => {
    const text = `${NODES}link A -- B as x { srlg east }\nlink A -- B as y { srlg west }`;
    await expect(renamed(text, 'srlg |west', 'east')).rejects.toThrow(/taken.*a\.srtopo:3/);
  });

  test('a service is renamed in a path whose end is unknown', async () => {
    const text = 'node A { service vpn label 900 }\npath p from A via sid 7 { service vpn }';
    expect(await renamed(text, 'service |vpn', 'red')).toBe(text.replaceAll('vpn', 'red'));
  });
});

describe('networks that share files', () => {
  const SHARED = {
    'one.srtopo': 'import "links.srtopo"\nnode A\nnode B',
    'two.srtopo': 'import "links.srtopo"\nimport "sets.srtopo"\nnode A\nnode B',
    'three.srtopo': 'import "sets.srtopo"\nnode B\nset T { members B }',
    'links.srtopo': 'link A -- B',
    'sets.srtopo': 'set S { members B }',
  };
  const APART = 'import "empty.srtopo"\nnode B';

  test.each([
    ['one.srtopo', 'node |B'],
    ['links.srtopo', '-- |B'],
    ['three.srtopo', 'members |B'],
  ])('are all renamed from %s, but not one that only has the same name', async (file, marked) => {
    const disk = new Disk({ ...SHARED, 'apart.srtopo': APART, 'empty.srtopo': '' });
    disk.write('both.srtopo', 'import "one.srtopo"\nimport "empty.srtopo"');
    await rename(disk, file, marked, 'C');
    for (const [name, text] of Object.entries(SHARED)) {
      expect(disk.read(name)).toBe(text.replaceAll('B', 'C'));
    }
    expect(disk.read('apart.srtopo')).toBe(APART);
  });

  test.each([
    ['node C', /taken.*three\.srtopo:4/],
    ['link B B', /three\.srtopo:4/],
  ])('refuse together, if the farthest has `%s`', async (line, message) => {
    const disk = new Disk({ ...SHARED, 'three.srtopo': `${SHARED['three.srtopo']}\n${line}` });
    await expect(rename(disk, 'one.srtopo', 'node |B', 'C')).rejects.toThrow(message);
  });

  test('include one that was written a moment ago', async () => {
    const disk = new Disk({ 'one.srtopo': SHARED['one.srtopo'], 'links.srtopo': 'link A -- B' });
    const client = await disk.serve('one.srtopo');
    await client.diagnostics('one.srtopo', []);
    disk.write('new.srtopo', SHARED['one.srtopo']);
    disk.apply(await client.at('rename', 'one.srtopo', 'node |B', { newName: 'C' }));
    expect(disk.read('new.srtopo')).toContain('node C');
  });

  test('include the one that an open root was moved to', async () => {
    const disk = new Disk(SHARED);
    const client = await disk.serve('one.srtopo');
    await client.diagnostics('one.srtopo', []);
    disk.move('one.srtopo', 'moved.srtopo');
    const { changes } = await client.at('rename', 'one.srtopo', 'node |B', { newName: 'C' });
    expect(changes).toHaveProperty([client.uri('moved.srtopo')]);
  });

  test('edit a file once, although they know it by two names', async () => {
    const disk = new Disk(
      { ...SHARED, 'linked.srtopo': 'import "alias.srtopo"\nnode A\nnode B' },
      { 'alias.srtopo': 'links.srtopo' },
    );
    await rename(disk, 'linked.srtopo', 'node |B', 'Core');
    expect(disk.read('links.srtopo')).toBe('link A -- Core');
    expect(disk.read('three.srtopo')).toContain('node Core');
  });
});
