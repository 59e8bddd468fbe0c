/** The manual is true: its guides run as shown, its examples parse, and its links lead somewhere. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, srtopoIn } from './support/cli.js';

const GUIDES = join('docs', 'guides');
const FENCED = /^```(\w*)\n([\s\S]*?)^```$/gm;

const read = (file: string) => readFileSync(file, 'utf8');
const pagesIn = (folder: string) =>
  readdirSync(folder)
    .filter(name => name.endsWith('.md'))
    .map(name => join(folder, name));
const blocksOf = (page: string) =>
  [...read(page).matchAll(FENCED)].map(([, kind, text]) => ({ kind, text: text! }));
const proseOf = (page: string) => read(page).replace(FENCED, '');
const pages = ['README.md', 'client/media/listing.md', ...pagesIn('docs'), ...pagesIn(GUIDES)];

/** A guide's `diff` block: the file to start from, the file to save, a line to remove and the line to put there. */
function edit(folder: string, block: string) {
  const parts = /^--- (.+)\n\+\+\+ (.+)\n-(.+\n)\+(.+\n)$/.exec(block);
  expect(parts, block).not.toBeNull();
  const [from, to, removed, added] = parts!.slice(1) as [string, string, string, string];
  const text = read(join(folder, from));
  expect(text).toContain(removed);
  writeFileSync(join(folder, to), text.replace(removed, added));
}

/** What a terminal would show for the commands of a `console` block. No shell runs, so this works on any system. */
function replay(folder: string, block: string) {
  let status: number | null = null;
  return block
    .split('\n')
    .filter(line => line.startsWith('$ '))
    .map(line => {
      if (line === '$ echo $?') return `${line}\n${status}\n`;
      const [, program, ...words] = line.split(' ');
      expect(program).toBe('srtopo');
      const result = srtopoIn(folder, ...words);
      status = result.status;
      return `${line}\n${result.stderr}${result.stdout}`;
    })
    .join('');
}

test.each(pagesIn(GUIDES))('%s runs as shown', page => {
  const folder = scratch({ 'ring.srtopo': read(join(GUIDES, 'ring.srtopo')) });
  const blocks = blocksOf(page);
  expect(blocks.map(({ kind }) => kind)).toContain('console');
  for (const { kind, text } of blocks) {
    if (kind === 'diff') edit(folder, text);
    if (kind === 'console') expect(replay(folder, text)).toBe(text);
  }
});

test('every srtopo block parses', () => {
  const files = Object.fromEntries(
    pages.flatMap(page =>
      blocksOf(page)
        .filter(({ kind }) => kind === 'srtopo')
        .map(({ text }, i) => [`${page}.${i + 1}.srtopo`, text]),
    ),
  );
  const { diagnostics } = JSON.parse(
    srtopoIn(scratch(files), 'check', ...Object.keys(files), '--format', 'json').stdout,
  );
  expect(diagnostics.filter(({ code }: any) => code === 'syntax')).toEqual([]);
});

test('every relative link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page: string) =>
    [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
      title!
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = pages.flatMap(page =>
    [...proseOf(page).matchAll(/\]\((?!\w+:)([^)]+)\)/g)].map(([, target]) => ({
      page,
      target: target!,
    })),
  );
  const dead = links.filter(({ page, target }) => {
    const [path, anchor] = target.split('#');
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
  expect(links).not.toEqual([]);
  expect(dead).toEqual([]);
});
