/** The picture, and what the pointer and the keyboard do to it. */
import { draw, type Drawing } from '../../language/diagram/drawing.js';
import { bounds, type Box, type Places, type Point } from '../../language/diagram/geometry.js';
import { legend } from '../../language/diagram/legend.js';
import { pictureMarkup } from '../../language/diagram/picture-markup.js';
import type { Scene } from '../../language/diagram/scene.js';
import { Camera } from './camera.js';
import { button, el, keepingFocus, keyed } from './dom.js';

export interface PictureEvents {
  /** A node or a link was clicked, or chosen with Enter. */
  choose(part: 'node' | 'link', id: string): void;
  move(id: string, point: Point, finished: boolean): void;
}

export interface Highlight {
  node?: string | undefined;
  /** The hop that the packet has just made, and those of its route. */
  hop?: number | undefined;
  route?: readonly number[];
}

const ARROW_KEYS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
/** Below this scale names cannot be read, so a first view shows the walk and not the whole network. */
const READABLE = 0.55;

export class Picture {
  readonly element: HTMLElement;
  private readonly svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  private readonly key = el('div', { class: 'legend' });
  private readonly camera = new Camera(this.svg);
  private drawing: Drawing | undefined;
  private highlight: Highlight = {};
  private selected: string | undefined;

  constructor(private readonly events: PictureEvents) {
    const { svg, camera } = this;
    const help =
      'The network. Arrow keys pan, plus and minus zoom, 0 fits. Tab reaches the nodes and links; Enter chooses one, and Shift with an arrow key moves a node.';
    for (const [name, value] of Object.entries({
      'class': 'picture',
      'tabindex': '0',
      'role': 'group',
      'aria-label': help,
    }))
      svg.setAttribute(name, value);
    const zoom = el(
      'div',
      { class: 'zoom' },
      button(
        '−',
        () => {
          camera.zoomBy(0.8);
        },
        'Zoom out',
      ),
      button(
        '+',
        () => {
          camera.zoomBy(1.25);
        },
        'Zoom in',
      ),
      button('Fit', () => {
        this.fit();
      }),
    );
    this.element = el('figure', { class: 'stage' }, svg, el('figcaption', {}, this.key, zoom));
    svg.addEventListener(
      'wheel',
      event => {
        event.preventDefault();
        camera.zoomBy(Math.exp(-event.deltaY / (event.ctrlKey ? 100 : 500)), {
          x: event.clientX,
          y: event.clientY,
        });
      },
      { passive: false },
    );
    svg.addEventListener('pointerdown', event => {
      this.startGesture(event);
    });
    svg.addEventListener('keydown', event => {
      if (this.press(event)) event.preventDefault();
    });
    svg.addEventListener('focusin', ({ target }) => {
      if ((target as Element).matches(':focus-visible')) this.bringIntoView(partAt(target)?.id);
    });
  }

  /** `fresh` is for another subject: the view is fitted to it. Otherwise it moves only if the picture has outgrown it. */
  show(scene: Scene, places: Places, fresh: boolean): void {
    const drawing = (this.drawing = draw(scene, places));
    keepingFocus(this.svg, () => {
      // The markup is our own, with all users' text escaped.
      this.svg.innerHTML = pictureMarkup(scene, drawing);
      for (const part of this.svg.querySelectorAll('[data-node], [data-link]')) {
        keyed(JSON.stringify(partAt(part)), part).setAttribute('tabindex', '0');
        part.setAttribute('role', 'button');
      }
    });
    this.key.replaceChildren(...legend(scene).map(entry => el('span', {}, entry)));
    this.mark();
    if (fresh || (this.camera.isFitted && !this.camera.shows(this.firstView())))
      this.camera.fit(this.firstView());
  }

  follow(highlight: Highlight): void {
    this.highlight = highlight;
    this.mark();
    if (highlight.hop !== undefined) this.bringIntoView(highlight.node);
  }

  select(id: string | undefined): void {
    this.selected = id;
    this.mark();
  }

  /** Brings a node to the middle, large enough to read. */
  goTo(id: string): void {
    const box = this.boxOf(id);
    if (box) this.camera.moveTo(box, Math.max(this.camera.scale, 0.9));
    this.select(id);
  }

  private fit(): void {
    if (this.drawing) this.camera.fit(this.drawing.extent);
  }

  private firstView(): Box {
    const { extent = bounds([]), nodes = [], stacks = [], endings = [] } = this.drawing ?? {};
    const walked = [
      ...nodes.filter(({ node }) => node.depth !== undefined),
      ...stacks,
      ...endings,
    ].map(({ box }) => box);
    return walked.length > 0 && this.camera.scaleToFit(extent) < READABLE ? bounds(walked) : extent;
  }

  private boxOf(id: string | undefined): Box | undefined {
    return this.drawing?.nodes.find(({ node }) => node.id === id)?.box;
  }

  private bringIntoView(id: string | undefined): void {
    const box = this.boxOf(id);
    if (box && !this.camera.shows(box)) this.camera.moveTo(box);
  }

  private mark(): void {
    const { node, hop, route = [] } = this.highlight;
    this.svg.classList.toggle('stepping', hop !== undefined);
    for (const part of this.svg.querySelectorAll('[data-hops]')) {
      const hops = (part.getAttribute('data-hops') ?? '').split(' ').map(Number);
      part.classList.toggle('current', hop !== undefined && hops.includes(hop));
      part.classList.toggle(
        'on-route',
        hops.some(index => route.includes(index)),
      );
    }
    for (const part of this.svg.querySelectorAll('[data-node], [data-link]')) {
      const id = partAt(part)?.id;
      part.classList.toggle('current', hop !== undefined && id === node);
      part.classList.toggle('selected', id === this.selected);
    }
  }

  /** A press that stays put is a click. One that moves drags its node, or else the view. */
  private startGesture(down: PointerEvent): void {
    if (down.button !== 0) return;
    const part = partAt(down.target);
    const origin = part?.kind === 'node' ? this.boxOf(part.id) : undefined;
    const listening = new AbortController();
    let last: PointerEvent | undefined;
    const drag = (event: PointerEvent, finished: boolean): void => {
      const { scale } = this.camera;
      if (!last) this.camera.pan(0, 0);
      if (part && origin)
        this.events.move(
          part.id,
          {
            x: origin.x + (event.clientX - down.clientX) / scale,
            y: origin.y + (event.clientY - down.clientY) / scale,
          },
          finished,
        );
      else
        this.camera.pan(
          event.clientX - (last ?? down).clientX,
          event.clientY - (last ?? down).clientY,
        );
      last = event;
    };
    this.svg.setPointerCapture(down.pointerId);
    this.svg.addEventListener(
      'pointermove',
      event => {
        if (last || Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > 4)
          drag(event, false);
      },
      listening,
    );
    this.svg.addEventListener(
      'pointercancel',
      () => {
        listening.abort();
      },
      listening,
    );
    this.svg.addEventListener(
      'pointerup',
      event => {
        listening.abort();
        if (last) drag(event, true);
        else if (part) this.events.choose(part.kind, part.id);
      },
      listening,
    );
  }

  /** Whether the key was ours. */
  private press({ key, target, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    if (ctrlKey || metaKey || altKey) return false;
    const part = partAt(target);
    const arrow = ARROW_KEYS[key];
    const box = shiftKey ? this.boxOf(part?.id) : undefined;
    if (arrow && part && box)
      this.events.move(part.id, { x: box.x + 15 * arrow.x, y: box.y + 15 * arrow.y }, true);
    else if (arrow) this.camera.pan(-40 * arrow.x, -40 * arrow.y);
    else if (part && (key === 'Enter' || key === ' ')) this.events.choose(part.kind, part.id);
    else if (key === '+' || key === '=' || key === '-')
      this.camera.zoomBy(key === '-' ? 0.8 : 1.25);
    else if (key === '0') this.fit();
    else return false;
    return true;
  }
}

function partAt(target: EventTarget | null): { kind: 'node' | 'link'; id: string } | undefined {
  const part = target instanceof Element ? target.closest('[data-node], [data-link]') : null;
  const kind = part?.hasAttribute('data-node') ? 'node' : 'link';
  return part ? { kind, id: part.getAttribute(`data-${kind}`) ?? '' } : undefined;
}
