/** Remembers where the nodes are, so that typing moves none of them. */
import type { Places, Point } from '../../language/diagram/geometry.js';
import { layOut } from '../../language/diagram/layout/layout.js';
import type { Scene } from '../../language/diagram/scene.js';
import type { SavedPlaces } from '../messages.js';

const MOST_LAYOUTS = 50;
/** The key of the layout that the user arranged, which then serves every scene. */
const ARRANGED = 'arranged';

export class PlaceKeeper {
  /** Each scene has its own layout, with its ingress on the left. */
  private readonly layouts = new Map<string, Map<string, Point>>();
  private shown: Map<string, Point> = new Map();

  constructor(saved: SavedPlaces = []) {
    if (saved.length > 0) this.layouts.set(ARRANGED, new Map(saved));
  }

  get current(): Places {
    return this.shown;
  }

  get saved(): SavedPlaces {
    return [...(this.layouts.get(ARRANGED) ?? [])];
  }

  place(scene: Scene): Places {
    const key = this.layouts.has(ARRANGED) ? ARRANGED : scene.key;
    const known = this.layouts.get(key) ?? new Map<string, Point>();
    const ids = new Set(scene.nodes.map(node => node.id));
    const [gone, ...alsoGone] = [...this.shown.keys()].filter(id => !ids.has(id));
    const [come, ...alsoCome] = [...ids].filter(id => !known.has(id));
    // One node gone and one new is a name being typed.
    const inherited =
      gone !== undefined && alsoGone.length + alsoCome.length === 0 ? known.get(gone) : undefined;
    if (inherited && come !== undefined) known.set(come, inherited);
    this.shown = layOut(scene, withoutSquatters(known, ids, this.shown));
    for (const [id, point] of this.shown) known.set(id, point);
    this.layouts.delete(key);
    this.layouts.set(key, known);
    if (this.layouts.size > MOST_LAYOUTS)
      this.layouts.delete(this.layouts.keys().next().value ?? key);
    return this.shown;
  }

  move(id: string, { x, y }: Point): void {
    this.shown.set(id, { x: Math.round(x), y: Math.round(y) });
    this.layouts.set(ARRANGED, new Map([...(this.layouts.get(ARRANGED) ?? []), ...this.shown]));
  }

  reset(): void {
    this.layouts.clear();
  }
}

/** A node that comes back gets its old place, unless another has taken that meanwhile. */
function withoutSquatters(known: Places, ids: ReadonlySet<string>, shown: Places): Places {
  const staying = [...known].filter(([id]) => ids.has(id) && shown.has(id));
  const isFree = ({ x, y }: Point): boolean =>
    !staying.some(([, other]) => Math.abs(other.x - x) < 40 && Math.abs(other.y - y) < 25);
  return new Map(
    [...known].filter(([id, point]) => ids.has(id) && (shown.has(id) || isFree(point))),
  );
}
