import { chmodSync, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { PROGRAM, scratch, srtopoIn } from '../../support/cli.js';
import { Client } from '../../support/client.js';
import { CONFIGS } from '../../support/import-samples.js';
import { writeFiles } from '../../support/write-files.js';

const OWN = 'net.srtopo';
const GENERATED = 'net.generated.srtopo';
const PATH = '// TODO: ask the NOC\npath p from eos via jun {\n  // soon\n  expect visits jun\n}';

async function lab() {
  const folder = scratch();
  writeFiles(join(folder, 'in'), { ...CONFIGS, 'notes.txt': 'hello' });
  const client = await new Client(PROGRAM, folder).start();
  onTestFinished(() => client.stop());
  const at = (name: string) => join(folder, name);
  const read = (name: string) => readFileSync(at(name), 'utf8');
  const edit = (name: string, change: (text: string) => string) =>
    writeFileSync(at(name), change(read(name)));
  return {
    folder,
    client,
    at,
    read,
    edit,
    import: ({ input = 'in', output = OWN, ...consent }: any = {}) =>
      client.ask('srtopo/import', output, { inputs: [at(input)], output: at(output), ...consent }),
    /** All in one file, as imports were before they had a checksum. */
    importWithoutChecksum: () => {
      srtopoIn(folder, 'import', 'in', '--output', OWN);
      edit(OWN, text => text.replace(/\/\/ The next import.*\n.*checksum.*\n/, ''));
    },
  };
}

test("the user's own file imports the generated one, and is written once", async () => {
  const my = await lab();
  expect(await my.import()).toMatchObject({ own: my.at(OWN), fileNotes: [] });
  expect(my.read(OWN)).toContain(`import "${GENERATED}"`);
  expect(srtopoIn(my.folder, 'format', '--check', OWN, GENERATED).status).toBe(0);
  my.edit(OWN, text => text + PATH);
  my.edit(GENERATED, text => `\ufeff${text.replaceAll('\n', '\r\n')}`);
  const own = my.read(OWN);
  expect(await my.import()).toMatchObject({ summary: expect.any(String), fileNotes: [] });
  expect(my.read(OWN)).toBe(own);
});

test.each([
  ['a path', (text: string) => text + PATH, PATH],
  ['an unfinished path', (text: string) => `${text}path p from eos via {`, 'via {'],
  ['a node and a link', (text: string) => `${text}node X\nlink X -- eos\n`, 'X\nlink X -- eos'],
  ['a parallel link', (text: string) => `${text}link eos -- jun\n`, 'link eos -- jun'],
  ['a comment', (text: string) => text.replace('node eos', '/* old\nbox */\nnode eos'), 'old\nbox'],
  ['a first line', (text: string) => `network { msd 9 }\n${text}`, 'network { msd 9 }'],
])('%s added to the generated file is moved', async (_, change, moved) => {
  const my = await lab();
  await my.import();
  const generated = my.read(GENERATED);
  my.edit(GENERATED, change);
  expect((await my.import()).fileNotes).toEqual([expect.stringContaining(`is now in ${OWN}`)]);
  expect([my.read(OWN), my.read(GENERATED)]).toEqual([expect.stringContaining(moved), generated]);
});

test('a path is moved though the inputs changed too, and an outdated warning is not', async () => {
  const my = await lab();
  await my.import();
  my.edit(GENERATED, text => text + PATH);
  rmSync(my.at('in/notes.txt'));
  await my.import();
  expect(my.read(OWN)).toContain(PATH);
  expect(my.read(OWN) + my.read(GENERATED)).not.toContain('notes.txt');
});

test.each([
  ['a setting', (text: string) => text.replace('node eos {', 'node eos {\n  asn 7'), 'eos: asn 7'],
  ['a remark', (text: string) => text.replace('node eos {', 'node eos { // spare'), '// spare'],
  ['a deletion', (text: string) => text.replace(/ {2}srgb.*\n/, ''), 'has edits'],
])('%s in a generated declaration is a question, and is kept on a yes', async (_, change, told) => {
  const my = await lab();
  await my.import();
  my.edit(GENERATED, change);
  const edited = my.read(GENERATED);
  const { question } = await my.import({ agreed: 'another question' });
  expect([question.detail, my.read(GENERATED)]).toEqual([expect.stringContaining(told), edited]);
  await my.import({ agreed: question.detail });
  expect(my.read(`.srtopo-kept/${GENERATED}.1`)).toBe(edited);
  expect(my.read(GENERATED)).not.toBe(edited);
});

test('one config over a whole network is a question', async () => {
  const my = await lab();
  await my.import();
  const { question } = await my.import({ input: 'in/e.cfg' });
  expect(question.detail).toMatch(/would lose .*node jun/);
  expect(my.read(GENERATED)).toContain('node jun');
});

test.each([OWN, GENERATED])('unsaved edits in %s stop the import', async name => {
  const my = await lab();
  await my.import();
  const answer = await my.import({ unsaved: [my.at(name), my.at('other.srtopo')] });
  expect([answer.unsaved, answer.summary]).toEqual([[my.at(name)], undefined]);
});

test("a file with no checksum is split into the user's lines and the rest", async () => {
  const my = await lab();
  my.importWithoutChecksum();
  my.edit(OWN, text => text + PATH);
  expect((await my.import()).question).toBeUndefined();
  expect(my.read(OWN).split('\n').slice(1).join('\n')).toBe(`import "${GENERATED}"\n\n${PATH}\n`);
  expect(my.read(GENERATED)).toContain('node eos');
});

test.each(['node X', 'link eos -- jun', 'link eos -- jun { srlg duct }'])(
  'with no checksum, "%s" may be the user\'s, so it is a question',
  async line => {
    const my = await lab();
    my.importWithoutChecksum();
    my.edit(OWN, text => text + line);
    expect((await my.import()).question.detail).toContain(line.split(' {')[0]);
    expect([my.read(OWN).includes(line), existsSync(my.at(GENERATED))]).toEqual([true, false]);
  },
);

test('a hand-written file gains an import, after a question, and keeps its line ends', async () => {
  const my = await lab();
  writeFileSync(my.at(OWN), 'node X\r\n');
  const { question } = await my.import();
  await my.import({ agreed: question.detail });
  expect(my.read(OWN)).toBe(`import "${GENERATED}"\r\n\r\nnode X\r\n`);
});

test('either file of a pair may be chosen, whatever the own one is now called', async () => {
  const my = await lab();
  await my.import();
  renameSync(my.at(OWN), my.at('core.srtopo'));
  for (const output of [GENERATED, 'core.srtopo']) {
    expect((await my.import({ output })).own).toBe(my.at('core.srtopo'));
  }
  expect([OWN, 'core.generated.srtopo'].filter(name => existsSync(my.at(name)))).toEqual([]);
});

test('lines that cannot reach a read-only own file stay where they are', async () => {
  const my = await lab();
  await my.import();
  my.edit(GENERATED, text => text + PATH);
  chmodSync(my.at(OWN), 0o444);
  await expect(my.import()).rejects.toThrow('read-only');
  expect(my.read(GENERATED)).toContain(PATH);
});

test('an export over an edited or unsaved config asks, and names no flag', async () => {
  const my = await lab();
  writeFileSync(my.at('a.srtopo'), 'node A\nnode B');
  const exportWith = (consent = {}) =>
    my.client.ask('srtopo/export', 'a.srtopo', { to: 'frr', output: my.at('out'), ...consent });
  await exportWith();
  const unsaved = [my.at('out/A.conf')];
  expect(await exportWith({ unsaved })).toMatchObject({ written: 0, unsaved });
  my.edit('out/A.conf', text => `${text}! mine\n`);
  const { question } = await exportWith();
  expect(question.detail).toContain('A.conf, edited');
  expect(question.detail).not.toContain('--');
  expect((await exportWith({ agreed: question.detail })).written).toBe(2);
  expect(my.read('out/.srtopo-kept/A.conf.1')).toContain('! mine');
});
