import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Frontier } from '../../../../language/routing/igp/frontier.js';
import { runs } from '../../../support/networks.js';

/** Several of these share a slot, and some pass 32 bits. */
const costs = fc
  .record({ low: fc.nat(3), high: fc.constantFrom(0, 4096, 8192, 2 ** 32, 2 ** 40) })
  .map(({ low, high }) => low + high);

/** Pushes a vertex for each cost, pops one for each null, and then pops the rest. */
function expectCheapestFirst(steps: (number | null)[]) {
  const frontier = new Frontier();
  const waiting = new Map<number, number>();
  const faults: string[] = [];

  function pop() {
    const least = Math.min(...waiting.values());
    const { lowestCost } = frontier;
    const vertex = frontier.pop();
    if (lowestCost !== least || waiting.get(vertex) !== least) {
      faults.push(`${vertex} at ${lowestCost}`);
    }
    if (!waiting.delete(vertex)) waiting.clear();
  }

  for (const [vertex, cost] of steps.entries()) {
    if (cost !== null) {
      frontier.push(cost, vertex);
      waiting.set(vertex, cost);
    } else if (waiting.size > 0) {
      pop();
    }
  }
  while (waiting.size > 0) pop();
  expect(faults).toEqual([]);
  expect(frontier.isEmpty).toBe(true);
}

test('vertices leave cheapest first, also when costs share a slot or pass 32 bits', () => {
  const steps = fc.array(fc.option(costs, { freq: 4 }), { maxLength: 500, size: 'max' });
  fc.assert(fc.property(steps, expectCheapestFirst), runs(40));
});

test('it grows to hold more vertices and more distinct costs than it starts with room for', () => {
  expectCheapestFirst(Array.from({ length: 1100 }, (_, i) => (i * 7919) % 601));
});

test('two costs that share a slot stay apart, whichever comes first', () => {
  expectCheapestFirst([4097, 1, 4097, 1, null, 1, null, null, 4097, 8193, null, 1]);
});
