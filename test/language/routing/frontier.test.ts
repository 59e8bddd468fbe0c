import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Frontier } from '../../../language/routing/igp/frontier.js';
import { runs } from '../../support/networks.js';

test('vertices leave cheapest first, also when costs share a slot or pass 32 bits', () => {
  const costs = fc
    .tuple(fc.nat(3), fc.constantFrom(0, 4096, 8192, 2 ** 32, 2 ** 40))
    .map(([low, high]) => low + high);
  fc.assert(
    fc.property(
      fc.array(fc.option(costs, { freq: 4 }), { maxLength: 3000, size: 'max' }),
      steps => {
        const frontier = new Frontier();
        const waiting = new Map<number, number>();
        const pop = () => {
          const [cost, least, vertex] = [
            frontier.lowestCost,
            Math.min(...waiting.values()),
            frontier.pop(),
          ];
          if (cost !== least || waiting.get(vertex) !== least)
            expect([cost, waiting.get(vertex)]).toEqual([least, least]);
          waiting.delete(vertex);
        };
        steps.forEach((cost, vertex) => {
          if (cost !== null) frontier.push(cost, vertex);
          if (cost !== null) waiting.set(vertex, cost);
          else if (waiting.size > 0) pop();
        });
        while (waiting.size > 0) pop();
        expect(frontier.isEmpty).toBe(true);
      },
    ),
    runs(30),
  );
});
