import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { generate } from '../../bench/generate.js';
import { PROGRAM, scratch } from '../../support/cli.js';
import { Client } from '../../support/client.js';
import { serve } from '../../support/editor.js';

const FILE = 'network.srtopo';

test('a burst of typing is answered for its last keystroke, and for few others', async () => {
  const text = generate(1000);
  const client = await serve({ [FILE]: text });
  await client.diagnostics(FILE, []);
  const answers: number[] = [];
  const publish = client.published.set.bind(client.published);
  client.published.set = (uri, diagnostics) => {
    answers.push(diagnostics.length);
    return publish(uri, diagnostics);
  };
  await Promise.all(
    Array.from({ length: 40 }, (_, i) =>
      client.set(
        FILE,
        text.replace(/metric \d+/, `metric ${i + 1}`) +
          (i === 39 ? 'path last from n5 via nowhere' : ''),
      ),
    ),
  );
  await client.diagnostics(FILE, ['unknown-name']);
  expect(answers.length).toBeLessThan(10);
});

test("the server's live heap is flat over 1,000 edits", async () => {
  // When the request `probe/heap` arrives, this collects the garbage and writes down what is left.
  const folder = scratch({
    'probe.cjs': `process.stdin.prependListener('data', data => {
      if (!data.includes('probe/heap')) return;
      gc();
      require('node:fs').writeFileSync(__dirname + '/heap', String(process.memoryUsage().heapUsed));
    });`,
  });
  const client = await new Client(PROGRAM, folder, [
    '--expose-gc',
    '--require',
    join(folder, 'probe.cjs'),
  ]).start();
  onTestFinished(() => client.stop());
  const text = generate(100);
  const heapAfter = async (from: number, to: number) => {
    for (let i = from; i < to; i++) {
      await client.set(
        FILE,
        `${text.replace(/metric \d+/, `metric ${i + 1}`)}path p${i} from n5 via pop0, ${i % 2 ? 'n0 -> n1' : 'n9'}`,
      );
      await client.diagnostics(FILE, i % 2 ? ['adjacency-after-anycast'] : []);
      if (i % 10 === 0) {
        await Promise.all([
          client.at('hover', FILE, 'via p|op0'),
          client.ask('srtopo/scene', FILE),
        ]);
      }
    }
    await expect(client.ask('probe/heap', FILE)).rejects.toThrow();
    return Number(readFileSync(join(folder, 'heap'), 'utf8'));
  };
  const warm = await heapAfter(0, 200);
  expect((await heapAfter(200, 1200)) / warm).toBeLessThan(1.15);
});
