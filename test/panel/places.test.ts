import { expect, test } from 'vitest';
import { distanceBetween } from '../../language/diagram/geometry.js';
import { PanelLab } from '../support/panel.js';

const FAR = { x: 700, y: 600 };
const lab = () => new PanelLab(['anycast', 'failures']).open('anycast');
const dragged = () => lab().move('PE4', FAR.x, FAR.y);
const places = ({ state }: PanelLab) => state.picture!.places;

test('typing moves no node', () => {
  const panel = lab();
  const before = places(panel);
  expect(panel.edit('node PE4', 'node PE').place('PE')).toEqual(before.get('n:PE4'));
  panel.edit('node PE ', 'node PE4 ').append('node New\nlink New -- A1\nlink R1 -- R3');
  expect(new Map([...places(panel)].filter(([id]) => id !== 'n:New'))).toEqual(before);
});

test('a node keeps its place through a rename, even one that passes through no name', () => {
  const panel = dragged().edit('node PE4', 'node ').edit('node  {', 'node E {');
  expect(panel.edit('node E {', 'node Edge {').edit('-- PE4', '-- Edge').place('Edge')).toEqual(
    FAR,
  );
  expect(panel.reload().place('Edge')).toEqual(FAR);
});

test('a rename made while the panel was closed is followed too', () => {
  const panel = dragged().open('failures');
  panel.texts.anycast = panel.texts.anycast!.replaceAll('PE4', 'Edge');
  expect(panel.open('anycast').place('Edge')).toEqual(FAR);
});

test('a new node appears by its neighbour once it has one, and stays', () => {
  const panel = dragged().append('node N').append('ew\n').append('link New -- PE4\n');
  const place = panel.place('New');
  expect(distanceBetween(place, FAR)).toBeLessThan(150);
  expect(panel.reload().place('New')).toEqual(place);
});

test("a deleted node's place waits for it, and goes to no other", () => {
  const panel = dragged().edit('node PE4', '// node PE4');
  panel.append('node New\nlink New -- PE1\n');
  expect(distanceBetween(panel.place('New'), panel.place('PE1'))).toBeLessThan(150);
  expect(panel.reload().edit('// node PE4', 'node PE4').place('PE4')).toEqual(FAR);
});

test('Tidy and each drag can be undone, and Tidy even after a reload', () => {
  const panel = lab();
  const automatic = places(panel);
  panel
    .act({ type: 'nodeMoved', id: 'n:PE4', to: { x: 1, y: 1 }, isFinal: false })
    .move('PE4', FAR.x, FAR.y);
  expect(places(panel.act({ type: 'tidied' }, { type: 'tidied' }))).toEqual(automatic);
  expect(panel.act({ type: 'layoutUndone' }).place('PE4')).toEqual(FAR);
  expect(places(panel.act({ type: 'layoutUndone' }))).toEqual(automatic);
  panel.move('PE4', FAR.x, FAR.y).act({ type: 'tidied' }).reload();
  expect(panel.act({ type: 'layoutUndone' }).place('PE4')).toEqual(FAR);
});

test('a changed layout file is followed, and what was moved here since stays', () => {
  const panel = new PanelLab(['anycast']);
  const saved = new Map(places(lab()));
  panel.layoutFiles.anycast = [...saved];
  panel.open('anycast').move('PE4', FAR.x, FAR.y);
  panel.layoutFiles.anycast = [
    ...saved.set('n:PE1', { x: -300, y: 0 }).set('n:PE4', { x: 9, y: 900 }),
  ];
  panel.act({ type: 'layoutFileChanged' });
  expect([panel.place('PE1'), panel.place('PE4')]).toEqual([{ x: -300, y: 0 }, FAR]);
  expect(panel.reload().place('PE4')).toEqual(FAR);
});

test('Tidy lasts through a reload where there is a layout file', () => {
  const panel = new PanelLab(['anycast']);
  panel.layoutFiles.anycast = [...places(dragged())];
  expect(panel.open('anycast').place('PE4')).toEqual(FAR);
  expect(places(panel.act({ type: 'tidied' }).reload())).toEqual(places(lab()));
});

test('places alone, as the first release kept them, are used', () => {
  const panel = new PanelLab(['anycast']);
  panel.kept.anycast = { places: [...places(dragged())] };
  expect(panel.open('anycast').place('PE4')).toEqual(FAR);
});
