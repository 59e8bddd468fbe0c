import {
  appendFileSync,
  chmodSync,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, srtopoIn } from '../../support/cli.js';
import { example } from '../../support/lab.js';

const TWO = 'node A { loopback 10.0.0.1 sid 1 }\nnode B { loopback 10.0.0.2 sid 2 }\nlink A -- B\n';
const THREE = `${TWO}node C { loopback 10.0.0.3 sid 3 }\nlink B -- C\n`;

function lab(design = THREE) {
  const folder = scratch({ 'a.srtopo': design });
  const at = (name: string) => join(folder, name);
  const read = (name: string) => readFileSync(at(name), 'utf8');
  const run = (...words: string[]) => srtopoIn(folder, ...words);
  return {
    at,
    read,
    run,
    list: (name = 'out') => readdirSync(at(name)).sort(),
    edit: (name: string, change: (text: string) => string | Buffer) =>
      writeFileSync(at(name), change(read(name))),
    export: (to = 'frr', ...more: string[]) =>
      run('export', 'a.srtopo', '--to', to, '--output', 'out', ...more),
  };
}

const withoutChecksum = (text: string) => text.replace(/.*srtopo checksum.*\n/, '');

test('an edited config stops the whole export, until it is forced', () => {
  const my = lab();
  my.export();
  appendFileSync(my.at('out/B.conf'), 'router bgp 1\n');
  my.edit('a.srtopo', () => TWO.replace('sid 1', 'sid 7'));
  expect(my.export()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/out holds B.conf, edited after the last export.*--force/),
  });
  expect(my.list()).toEqual(['A.conf', 'B.conf', 'C.conf']);
  expect(my.read('out/A.conf')).not.toContain('index 7');
  expect(my.read('out/B.conf')).toContain('router bgp 1');

  expect(my.export('frr', '--force').stderr).toMatch(/Removed.*: C.conf/);
  expect(my.list()).toEqual(['A.conf', 'B.conf']);
  expect(my.read('out/B.conf')).not.toContain('router bgp 1');
});

test.each([
  ['CRLF', (text: string) => text.replaceAll('\n', '\r\n')],
  ['a BOM', (text: string) => `\ufeff${text}`],
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['no last line end', (text: string) => text.trimEnd()],
])('a config saved with %s is still untouched', (_, save) => {
  const my = lab();
  my.export();
  my.edit('out/B.conf', save);
  my.edit('out/C.conf', save);
  my.edit('a.srtopo', () => TWO);
  expect([my.export().status, my.list()]).toEqual([0, ['A.conf', 'B.conf']]);
});

test("a removed router's folder goes from a lab", () => {
  const my = lab();
  my.export('containerlab');
  my.edit('a.srtopo', () => TWO);
  expect([my.export('containerlab').status, existsSync(my.at('out/C'))]).toEqual([0, false]);
});

test.each([
  ['was edited', 'C.conf', (my: any) => appendFileSync(my.at('out/C.conf'), '! mine\n')],
  ['has no checksum', 'C.conf', (my: any) => my.edit('out/C.conf', withoutChecksum)],
  ['is read-only', 'C.conf', (my: any) => chmodSync(my.at('out/C.conf'), 0o444)],
  [
    "is the user's copy",
    'old.conf',
    (my: any) => copyFileSync(my.at('out/C.conf'), my.at('out/old.conf')),
  ],
])('a stale file that %s is named and left, even with --force', (_, name, prepare) => {
  const my = lab();
  my.export();
  prepare(my);
  my.edit('a.srtopo', () => TWO);
  expect(my.export('frr', '--force').stderr).toContain(`no part of this one: ${name}.`);
  expect(my.list()).toContain(name);
});

test.each([
  ['another network', 'node X\nnode Y'],
  ['a refused router', `${TWO}node C { srgb 20000-20099, 30000-30099 }`],
])('the files of %s are not removed', (_, design) => {
  const my = lab();
  my.export();
  my.edit('a.srtopo', () => design);
  expect(my.export().stderr).toMatch(/no part of this one: .*C.conf/);
  expect(my.list()).toContain('C.conf');
});

test('a config with no checksum is replaced, and kept if it differs', () => {
  const my = lab();
  my.export();
  my.edit('out/A.conf', withoutChecksum);
  my.edit('out/B.conf', text => `${withoutChecksum(text)}router bgp 1\n`);
  expect(my.export()).toMatchObject({ status: 0, stderr: expect.stringContaining('is kept as') });
  expect(my.list('out/.srtopo-kept')).toEqual(['B.conf.1']);
  expect(my.read('out/.srtopo-kept/B.conf.1')).toContain('router bgp 1');
});

test('one file that cannot be written stops them all', () => {
  const my = lab();
  my.export();
  chmodSync(my.at('out/C.conf'), 0o444);
  my.edit('a.srtopo', text => text.replace('sid 1', 'sid 7'));
  expect(my.export()).toMatchObject({ status: 2, stderr: expect.stringContaining('read-only') });
  expect(my.read('out/A.conf')).not.toContain('index 7');
  expect(my.list()).toEqual(['A.conf', 'B.conf', 'C.conf']);
});

test.each(['dot', 'iproute2', 'exabgp'])('an edited %s file needs --force', to => {
  const my = lab(example('peering'));
  expect([my.export(to).status, my.export(to).status]).toEqual([0, 0]);
  appendFileSync(my.at('out'), '# mine\n');
  expect([my.export(to).status, my.read('out').includes('# mine')]).toEqual([2, true]);
  expect([my.export(to, '--force').status, my.list('.')]).toEqual([0, ['a.srtopo', 'out']]);
});

test.each([
  ['export', '--to', 'json'],
  ['walk', '--format', 'svg'],
])('%s keeps each different file that its result replaces', (command, ...options) => {
  const my = lab(example('peering'));
  const write = () => my.run(command, 'a.srtopo', ...options, '--output', 'out');
  for (const mine of ['first', 'second']) {
    writeFileSync(my.at('out'), mine);
    expect(write()).toMatchObject({ status: 0, stderr: expect.stringContaining('is kept as') });
  }
  write();
  const copies = my.list('.srtopo-kept').map(name => my.read(`.srtopo-kept/${name}`));
  expect(copies).toEqual(['first', 'second']);
});

test('the last line counts the paths that are left out', () => {
  expect(lab(example('peering')).export('iproute2').stderr).toMatch(
    /Wrote 1 file to out. Left out: 4 paths.\n$/,
  );
});

test('a forced import keeps a copy of an edited topology, and of no other', () => {
  const my = lab();
  my.export();
  const importAgain = () => my.run('import', 'out', '--output', 'b.srtopo', '--force');
  importAgain();
  my.edit('b.srtopo', text => text.replaceAll('\n', '\r\n').replaceAll('  ', '\t'));
  my.run('format', 'b.srtopo');
  expect(importAgain().stderr).not.toContain('kept');
  appendFileSync(my.at('b.srtopo'), 'path p from A via C\n');
  expect(importAgain().status).toBe(0);
  expect(my.read('.srtopo-kept/b.srtopo.1')).toContain('path p');
});
