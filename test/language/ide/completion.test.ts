import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listPath, prefixSegment } from '../../../language/model/path.js';
import { labellingOf } from '../../../language/routing/walk/labels.js';
import { analyse } from '../../support/lab.js';
import { networks, runs } from '../../support/networks.js';

test('the label that completion shows for a segment is the one that it gets once written', () => {
  fc.assert(
    fc.property(networks({ rough: true }), fc.nat(3), (lines, typed) => {
      const { network, engine } = analyse(lines.join('\n'));
      const path = network.paths[0]!;
      const ingress = path.ingresses[0]!.value;
      const before = path.segments.slice(0, typed);
      const plan = engine.plan(listPath(ingress, before), ingress);
      fc.pre(plan.end !== undefined && !plan.unresolved);

      for (const sid of engine.sids.inForce) {
        const next = engine.nextLabel(plan, sid)!;
        const walk = engine.walk(listPath(ingress, [...before, prefixSegment('', sid)]), ingress);
        const written = labellingOf(walk, before.length);
        if (next.kind === 'first') {
          expect(written.kind).toBe('per-next-hop');
          expect(next.outs).toEqual(walk.start.hops.map(hop => hop.out));
        } else {
          expect(written).toMatchObject(next);
        }
      }
    }),
    runs(40),
  );
});
