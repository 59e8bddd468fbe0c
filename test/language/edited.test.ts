/** What is kept from one edit to the next (parsed pieces, trees, analyses) must never show. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowText } from '../../language/explain/tables.js';
import { ingressesOf } from '../../language/model/path.js';
import { tableRows } from '../../language/routing/table-rows.js';
import { everySingleFailure } from '../support/failures.js';
import {
  findings,
  links,
  MAIN,
  routers,
  trace,
  workspaceOf,
  type analyse,
} from '../support/lab.js';
import { edits, networks, runs } from '../support/networks.js';

const PART = 'part.srtopo';

/** The links are in a file of their own, so that an edit may leave the root file alone. */
function filesOf(lines: string[]) {
  const isLink = (line: string) => /^(link|lan) /.test(line);
  const tested = lines.map(line =>
    line.startsWith('path') ? `${line} { expect survives any link }` : line,
  );
  return {
    [MAIN]: [`import "${PART}"`, ...tested.filter(line => !isLink(line))].join('\n'),
    [PART]: lines.filter(isLink).join('\n'),
  };
}

/** All that a user can see. Asking for it also fills every cache. */
function resultsOf(analysis: ReturnType<typeof analyse>) {
  const { network, engine } = analysis;
  const views = [engine.intact, engine.converged(everySingleFailure(network).slice(0, 1))];
  const tables = views.flatMap(view =>
    network.nodes.map(node => [...tableRows(view, node, 'LFIB')].map(rowText)),
  );
  const walks = network.paths.flatMap(path =>
    ingressesOf(path).map(node => trace(engine.walk(path, node))),
  );
  const diagnostics = findings(analysis).map(({ code, span, message }) => ({
    code,
    span,
    message,
  }));
  return { tables, walks, diagnostics };
}

test('an edited network equals a fresh one', () => {
  const someEdits = fc.array(edits, { minLength: 3, maxLength: 3 });
  const property = fc.property(
    networks({ rough: true, mostNodes: 7 }),
    someEdits,
    (first, made) => {
      let lines = first;
      const files = filesOf(lines);
      const workspace = workspaceOf(files);
      resultsOf(workspace.analyse(MAIN));
      for (const edit of made) {
        lines = edit(lines);
        Object.assign(files, filesOf(lines));
        expect(resultsOf(workspace.analyse(MAIN))).toEqual(
          resultsOf(workspaceOf(files).analyse(MAIN)),
        );
      }
    },
  );
  fc.assert(property, runs(60));
});

test.each([
  { edit: 'overload', from: 'node B {', to: 'node B { overload' },
  { edit: 'a host', from: 'node B { loopback 10.0.0.2/32 sid 2', to: 'node B { host' },
  { edit: 'a metric', from: 'link B -- D', to: 'link B -- D { metric 50 }' },
  { edit: 'a link moved', from: 'link B -- D', to: 'link B -- E' },
])('after an edit that brings $edit, the walk takes the new shortest path', ({ from, to }) => {
  const files = {
    [MAIN]: `${routers('A B C D E')}${links('A-B B-D A-C:20 C-D')}path p from A via D`,
  };
  const workspace = workspaceOf(files);
  const firstHop = () => resultsOf(workspace.analyse(MAIN)).walks[0]![0];
  expect(firstHop()).toBe('A>B [16004]');
  files[MAIN] = files[MAIN].replace(from, to);
  expect(firstHop()).toBe('A>C [16004]');
});
