/** A scene with its picture and its steps. The panel and a saved page are both built on it. */
import { headline } from '../../language/diagram/captions.js';
import type { Scene } from '../../language/diagram/scene.js';
import { button, el, fill } from './dom.js';
import { Picture } from './picture.js';
import { PlaceKeeper } from './places.js';
import { Steps } from './steps.js';

export interface ViewerEvents {
  choose?(part: 'node' | 'link', id: string): void;
  /** The user has moved a node, or reset the layout. */
  arranged?(): void;
}

export class Viewer {
  /** Places for the owner's own controls. */
  readonly toolbar = el('div', { class: 'toolbar' });
  readonly tools = el('div', { class: 'tools' });
  readonly details = el('section', { 'class': 'details', 'aria-label': 'Details', 'hidden': '' });
  readonly picture: Picture;
  places = new PlaceKeeper();
  scene: Scene | undefined;
  private readonly steps: Steps;
  private readonly summary = el('p', { 'class': 'summary', 'aria-live': 'polite' });
  private readonly notices = el('div', { class: 'notices', role: 'status' });
  private readonly nodeNames = el('datalist', { id: 'nodes' });

  constructor(private readonly events: ViewerEvents) {
    this.picture = new Picture({
      choose: (part, id): void => {
        events.choose?.(part, id);
      },
      move: (id, point, finished): void => {
        this.places.move(id, point);
        if (this.scene) this.picture.show(this.scene, this.places.current, false);
        if (finished) events.arranged?.();
      },
    });
    this.steps = new Steps(highlight => {
      this.picture.follow(highlight);
    });
    this.toolbar.append(
      this.finder(),
      this.nodeNames,
      button(
        'Tidy',
        () => {
          this.tidy();
        },
        'Lay the nodes out afresh',
      ),
    );
    const side = el('aside', {}, this.details, this.steps.element);
    this.steps.element.hidden = true;
    document.body.append(
      el('header', {}, this.toolbar, this.tools, this.summary, this.notices),
      el('main', {}, this.picture.element, side),
    );
  }

  show(scene: Scene, fresh = scene.key !== this.scene?.key): void {
    const unchanged = !fresh && JSON.stringify(scene) === JSON.stringify(this.scene);
    this.scene = scene;
    document.body.classList.remove('stale');
    fill(this.notices, ...scene.notes.map(note => el('p', {}, `⚠ ${note}`)));
    if (unchanged) return;
    fill(this.summary, el('strong', {}, scene.title), `: ${headline(scene)}`);
    fill(this.nodeNames, ...scene.nodes.map(node => el('option', { value: node.name })));
    // The steps come first, as they take room from the picture.
    this.steps.show(scene, fresh);
    this.picture.show(scene, this.places.place(scene), fresh);
  }

  /** Keeps the last picture, greyed and with its verdict withdrawn, and says why. */
  outdate(problem: string): void {
    if (this.scene) this.show({ ...this.scene, verdict: { kind: 'outdated' } });
    document.body.classList.add('stale');
    this.tell(problem);
  }

  /** A passing message, which the next scene clears. */
  tell(message: string): void {
    fill(this.notices, el('p', {}, `⚠ ${message}`));
  }

  private tidy(): void {
    this.places.reset();
    if (this.scene) this.picture.show(this.scene, this.places.place(this.scene), true);
    this.events.arranged?.();
  }

  private finder(): HTMLElement {
    const input = el('input', {
      'type': 'search',
      'list': 'nodes',
      'placeholder': 'Find a node',
      'aria-label': 'Find a node',
      'class': 'find',
    });
    const find = (): void => {
      const wanted = input.value.trim().toLowerCase();
      const nodes = wanted === '' ? [] : (this.scene?.nodes ?? []);
      const node =
        nodes.find(({ name }) => name.toLowerCase() === wanted) ??
        nodes.find(({ name }) => name.toLowerCase().includes(wanted));
      input.setCustomValidity(node || wanted === '' ? '' : 'No node in the picture has that name.');
      input.reportValidity();
      if (node) this.picture.goTo(node.id);
    };
    input.addEventListener('input', () => {
      input.setCustomValidity('');
    });
    input.addEventListener('change', find);
    input.addEventListener('keydown', ({ key }) => {
      if (key === 'Enter') find();
    });
    return input;
  }
}
