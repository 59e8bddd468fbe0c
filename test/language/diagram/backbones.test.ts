/** Areas, algorithms and metrics on the map. */
import { expect, test } from 'vitest';
import { buildScene } from '../../../language/diagram/build-scene.js';
import { captionLines } from '../../../language/diagram/captions.js';
import { draw } from '../../../language/diagram/drawing.js';
import { mapLegend } from '../../../language/diagram/legend.js';
import type { MapFocus } from '../../../language/diagram/map-focus.js';
import { mapShapes } from '../../../language/diagram/map-shapes.js';
import type { Scene } from '../../../language/diagram/scene.js';
import { markupOf, type Shape } from '../../../language/diagram/svg-elements.js';
import { analyse } from '../../support/lab.js';

const NODES = ['A', 'B', 'C', 'D']
  .map((name, i) => `node ${name} { loopback 10.0.0.${i}/32 sid ${i + 1} }`)
  .join('\n');

const AREAS = `
area West { backbone Core  members A, B }
area Core { members B, C, D }
link A -- B  link A -- D
lan L { members A, B, C }
link C -- D { metric 10  from D { metric 30 } }`;

const ALGORITHMS = `
flex-algo 128 { metric delay  sid-offset 100 }
flex-algo 129 { exclude-any red  sid-offset 200 }
link A -- B { delay 1ms  affinity red }
link B -- C { from B { delay 2500 } }
link C -- D
path p from A via B algo 128, C algo 129, D`;

function sceneOf(text: string) {
  const { network, engine } = analyse(NODES + text);
  const [path] = network.paths;
  return buildScene({ network, walk: path && engine.walk(path, network.nodes[0]!) });
}

function drawingOf(scene: Scene) {
  const places = scene.nodes.map(({ id }, i) => [id, { x: 200 * i, y: 150 * (i % 2) }] as const);
  return draw(scene, new Map(places));
}

function shapesOfClass(scene: Scene, name: string, focus?: MapFocus) {
  const shapes = mapShapes(scene, drawingOf(scene), focus);
  return shapes.filter(({ attributes }) => attributes.class?.split(' ').includes(name));
}

function textOf(shape: Shape | string): string {
  return typeof shape === 'string' ? shape : shape.children.map(textOf).join('');
}

test('an outline holds the routers and links of its area, and no others', () => {
  const outlines = drawingOf(sceneOf(AREAS)).areas.map(({ area, boxes, curves }) => {
    return [area.title, boxes.length, curves.length];
  });
  // The LAN is a box in both, and each has two of its legs.
  expect(outlines).toEqual([
    ['Core, an IS-IS backbone (level 2)', 4, 3],
    ['West, an IS-IS level-1 area of Core', 3, 3],
  ]);
});

test('no area looks like the backbone', () => {
  const below = ['B', 'C', 'D'].map(node => `area in${node} { backbone Core  members A, ${node} }`);
  const { areas } = drawingOf(sceneOf(`${below.join('\n')}\narea Core { members A }`));
  expect(areas.map(({ look }) => look)).toEqual([0, 1, 2, 1]);
});

test('a router in two areas is marked as a border, and a LAN is not', () => {
  const borders = sceneOf(AREAS).nodes.filter(node =>
    captionLines(node, 'large').includes('border'),
  );
  expect(borders.map(node => node.name)).toEqual(['B']);
});

test('a link says which area it is in', () => {
  expect(sceneOf(AREAS).links.map(link => link.title)).toEqual(
    expect.arrayContaining(['A -- B, metric 10, in West', 'A -- D, metric 10, in no area']),
  );
});

test("an area's name stays text", () => {
  const [name] = shapesOfClass(sceneOf('area "<b>" { members A }'), 'area-name');
  expect(markupOf(name!)).toContain('&#60;b&#62;');
});

test.each([
  { hop: undefined, algorithm: 128, faded: ['B -- C', 'C -- D'] },
  { hop: 0, algorithm: 128, faded: ['B -- C', 'C -- D'] },
  { hop: 1, algorithm: 129, faded: ['A -- B'] },
  { hop: 2, algorithm: undefined, faded: [] },
])('at hop $hop, the links that algorithm $algorithm leaves out fade', expected => {
  const { hop, algorithm, faded } = expected;
  const scene = sceneOf(ALGORITHMS);
  const links = shapesOfClass(scene, 'left-out', { hop });
  expect(links.map(link => textOf(link).split(',')[0])).toEqual(faded);
  expect(mapLegend(scene, { hop }).filter(entry => entry.startsWith('faded'))).toEqual(
    algorithm ? [`faded link: not in algorithm ${algorithm}`] : [],
  );
});

test('a link that is left out says why, and in which direction', () => {
  expect(sceneOf(ALGORITHMS).links.map(link => link.title.split('\n').slice(1))).toEqual([
    ['Left out of algorithm 129: it has the excluded affinity red'],
    ['Left out of algorithm 128: from C, it has no delay'],
    ['Left out of algorithm 128: it has no delay'],
  ]);
});

test('the links fade for a packet that has no route in its algorithm', () => {
  const scene = sceneOf(ALGORITHMS.replace(/via .*/, 'via D algo 128'));
  expect(scene.hops).toEqual([]);
  expect(shapesOfClass(scene, 'left-out')).toHaveLength(2);
});

test.each([
  { text: ALGORITHMS, metric: undefined, written: [] },
  { text: ALGORITHMS, metric: 'delay', written: ['1ms', 'B:2.5ms C:–', '–'] },
  { text: ALGORITHMS, metric: 'te', written: ['–', '–', '–'] },
  { text: AREAS, metric: 'igp', written: ['10', '10', '10', '10', '10', 'C:10 D:30'] },
] as const)('the metric $metric is written on each link', ({ text, metric, written }) => {
  expect(shapesOfClass(sceneOf(text), 'metric', { metric }).map(textOf)).toEqual(written);
});
