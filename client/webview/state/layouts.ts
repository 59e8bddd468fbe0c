/** The layouts of one network: how they are loaded, kept and fitted to a scene. */
import type { Places } from '../../../language/diagram/geometry.js';
import {
  areSamePlaces,
  arrange,
  merged,
  NO_ARRANGEMENT,
  type Arrangement,
} from '../../../language/diagram/layout/arrangement.js';
import type { SavedPlaces, Scene, Subject } from '../../../language/shapes.js';
import type { KeptLayout } from '../../messages.js';
import type { Layout, State } from './state.js';

const MOST_AUTOMATIC = 50;

/** With what the editor remembers the first time, and after that with the layout file's changes. */
export function loadedLayout({ layout, answers }: State): Layout {
  const { kept = {}, file = {} } = answers.loadLayout?.result ?? {};
  const own = layout ?? layoutFrom(kept);
  const theirs = new Map(file.places ?? own.base);
  if (areSamePlaces(theirs, own.base)) return own;
  if (theirs.size === 0) return { ...own, base: theirs };
  const { places, retired } = own.arranged ?? NO_ARRANGEMENT;
  return { ...own, base: theirs, arranged: { places: merged(places, own.base, theirs), retired } };
}

export function layoutFrom({ places, retired, base, previous }: KeptLayout): Layout {
  const arrangementOf = (saved: SavedPlaces): Arrangement => ({
    places: new Map(saved),
    retired: new Map(retired),
  });
  return {
    arranged: places && arrangementOf(places),
    automatic: new Map(),
    key: '',
    base: new Map(base),
    undo: previous ? [arrangementOf(previous)] : [],
    isDragging: false,
  };
}

export function keptLayout({ arranged, base, undo }: Layout): KeptLayout {
  const saved = (places: Places | undefined): SavedPlaces | undefined =>
    places && places.size > 0 ? [...places] : undefined;
  return {
    places: saved(arranged?.places),
    retired: saved(arranged?.retired),
    base: saved(base),
    previous: saved(undo.at(-1)?.places),
  };
}

/** What is tried in the panel keeps the map as it is, so that no node jumps under the pointer. */
export function fitted(
  layout: Layout,
  scene: Scene,
  subject: Subject | undefined,
): { layout: Layout; places: Places } {
  if (layout.arranged) {
    const { kept, shown } = arrange(scene, layout.arranged);
    return { layout: { ...layout, arranged: kept }, places: shown };
  }
  const hasOwnLayout = subject?.kind === 'path' || (subject && scene.coverage === 'cut');
  const key = hasOwnLayout && scene.steps.length > 0 ? scene.key : layout.key;
  const { kept, shown } = arrange(scene, layout.automatic.get(key) ?? NO_ARRANGEMENT);
  const others = [...layout.automatic].filter(([other]) => other !== key);
  const automatic = new Map([...others.slice(-MOST_AUTOMATIC), [key, kept]]);
  return { layout: { ...layout, automatic, key }, places: shown };
}
