import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildScene } from '../../../language/diagram/build-scene.js';
import { draw } from '../../../language/diagram/drawing.js';
import { inside, overlaps, samples } from '../../../language/diagram/geometry.js';
import { layOut } from '../../../language/diagram/layout/layout.js';
import { svgDocument } from '../../../language/diagram/svg.js';
import { analyse, example, links } from '../../support/lab.js';

/** Of each walk, and last of the bare topology. */
function scenes(text: string) {
  const { network, engine } = analyse(text);
  const walks = network.paths.flatMap(path =>
    path.ingresses.map(({ value }) => engine.walk(path, value)),
  );
  return [...walks.map(walk => buildScene({ network, walk })), buildScene({ network })];
}

const firstScene = (text: string) => scenes(text)[0]!;

test.each(readdirSync('examples'))(
  'nothing overlaps in %s, and each walk starts on the left',
  file => {
    for (const scene of scenes(example(file.replace('.srtopo', '')))) {
      const { nodes, stacks, endings } = draw(scene, layOut(scene));
      const boxes = [...nodes, ...stacks, ...endings].map(({ box }) => box);
      const overlapping = boxes.filter(box =>
        boxes.some(other => other !== box && overlaps(box, other)),
      );
      expect(overlapping).toEqual([]);
      const drawnHops = stacks.flatMap(stack => stack.packets).flatMap(packet => packet.hops);
      expect(drawnHops).toHaveLength(scene.hops.length);
      const ingress = nodes.find(({ node }) => node.depth === 0);
      expect(nodes.filter(({ node, box }) => node.depth && box.x <= ingress!.box.x)).toEqual([]);
    }
  },
);

test('APSLs and CAPSLs are told apart, and a loss is marked with its reason', () => {
  const svg = svgDocument(firstScene(example('mistakes')));
  const parts = [
    '<g class="apsl">',
    '<g class="capsl">',
    '✕ misdelivered',
    'the stack runs out',
    '◆GroupA',
  ];
  for (const part of parts) expect(svg).toContain(part);
});

test('a name stays text', () => {
  const design = `node "<img src=x>" { loopback 10.0.0.1 sid 1 }
node "a&b"
link "a&b" -- "<img src=x>"
path "</svg>" from "a&b" via "<img src=x>"`;
  const svg = svgDocument(firstScene(design));
  expect(svg).toContain('&#60;img src=x&#62;');
  expect(svg.match(/<img|<\/svg>|a&b/g)).toEqual(['</svg>']);
});

test.each(readdirSync('examples'))(
  'each stack in %s lies on its own arrow, and on no other',
  file => {
    for (const scene of scenes(example(file.replace('.srtopo', '')))) {
      const { stacks, arrows } = draw(scene, layOut(scene));
      for (const { box, arrow } of stacks) {
        const covered = arrows.filter(({ curve }) =>
          samples(curve).some(point => inside(point, box)),
        );
        expect(
          covered.map(({ link }) => link),
          scene.title,
        ).toEqual([arrow.link]);
      }
    }
  },
);

test('a large network shows the walk and its neighbours, and says so', () => {
  let chain = '';
  for (let i = 0; i < 400; i++) {
    chain += `node N${i} { loopback 10.0.${i >> 8}.${i & 255} sid ${i} }\n`;
    if (i > 0) chain += links(`N${i - 1}-N${i}`);
  }
  const scene = firstScene(`${chain}path p from N10 via N13`);
  const names = scene.nodes.map(node => node.name);
  expect(names.sort()).toEqual(['N10', 'N11', 'N12', 'N13', 'N14', 'N9']);
  expect(scene.notes).toEqual([
    'The network has 400 nodes, so only the walk and its neighbours are drawn.',
  ]);
});
