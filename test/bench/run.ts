/** `npm run bench [-- SIZE…]`: prints the table of docs/performance.md. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { editing } from './editing.js';
import { generate } from './generate.js';
import { cold, median } from './measure.js';

const PROGRAM = resolve('dist/srtopo.cjs');
const ROUNDS = 3;
/** Above this, the jobs that grow with the square of the network are left out. */
const MOST_FOR_ALL_PAIRS = 1000;

async function measure(size: number, folder: string) {
  const write = (name: string, text: string) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const text = generate(size);
  const file = write('network.srtopo', text);
  const configs = join(folder, 'configs');
  cold([
    PROGRAM,
    'export',
    write('routers.srtopo', text.replace(/^(path|anycast) .*\n/gm, '')),
    '--to',
    'frr',
    '--output',
    configs,
  ]);
  const jobs: Record<string, (round: number) => string[]> = {
    'baseline': () => ['test/bench/baseline.mjs', file],
    'cold `check`': () => [PROGRAM, 'check', file],
    '`find`': () => [
      PROGRAM,
      'find',
      file,
      '--from',
      'n7',
      '--to',
      `n${size / 2 + 7}`,
      '--through',
      `pop${size / 50 - 1}`,
      '--avoid',
      'n8',
    ],
    '`import`': round => [
      PROGRAM,
      'import',
      configs,
      '--output',
      join(folder, `imported-${round}.srtopo`),
    ],
  };
  if (size <= MOST_FOR_ALL_PAIRS) {
    const [changed, guarded] = [
      write('changed.srtopo', text.replace(/metric \d+/, 'metric 1')),
      write('guarded.srtopo', generate(size, ' { expect survives any link }')),
    ];
    jobs['`diff`, one metric'] = () => [PROGRAM, 'diff', file, changed];
    jobs['`check`, `survives any link`'] = () => [PROGRAM, 'check', guarded];
  }
  // Round by round, so that a busy moment hits the baseline as it hits the rest.
  const rounds = Array.from({ length: ROUNDS }, (_, round) =>
    Object.values(jobs).map(job => cold(job(round))),
  );
  const baseline = median(rounds.map(runs => runs[0]!.ms));
  const ratio = (ms: number) => (ms / baseline).toFixed(ms < baseline / 10 ? 3 : 2);
  const cells = new Map(
    Object.keys(jobs).map((name, i) => [
      name,
      `${ratio(median(rounds.map(runs => runs[i]!.ms)))} (${Math.max(...rounds.map(runs => runs[i]!.megabytes)).toFixed(0)} MB)`,
    ]),
  );
  cells.set('baseline', `${(baseline / 1000).toFixed(2)} s`);
  for (const [name, ms] of Object.entries(await editing(PROGRAM, folder, text, ROUNDS)))
    cells.set(name, ratio(ms));
  return cells;
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [100, 1000, 10_000];
if (sizes.some(size => !(size > 0 && size <= 20_000 && size % 100 === 0))) {
  console.error('Each size must be a multiple of 100, up to 20000.');
  process.exit(2);
}
const results: Map<string, string>[] = [];
for (const size of sizes) {
  console.error(`Measuring ${size} nodes…`);
  const folder = mkdtempSync(join(tmpdir(), 'srtopo-bench-'));
  results.push(
    await measure(size, folder).finally(() => rmSync(folder, { recursive: true, force: true })),
  );
}
const row = (cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n`);
row(['', ...sizes.map(size => `${size.toLocaleString('en')} nodes`)]);
row(['---', ...sizes.map(() => '---')]);
for (const name of new Set(results.flatMap(cells => [...cells.keys()])))
  row([name, ...results.map(cells => cells.get(name) ?? 'not run')]);
