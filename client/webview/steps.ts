/** The steps of one route through the walk, with its player. */
import { endingMark, packetRows } from '../../language/diagram/captions.js';
import type {
  Branch,
  Scene,
  SceneEnding,
  ScenePacket,
  Step,
} from '../../language/diagram/scene.js';
import { sentence } from '../../language/model/words.js';
import { button, el, fill, keepingFocus, keyed } from './dom.js';
import type { Highlight } from './picture.js';

interface Stop {
  step: Step;
  /** The branch that the route takes from here; none at its end. */
  branch: Branch | undefined;
}

const PLAY_MS = 1100;

const branchName = ({ to, link }: Branch): string => (link === undefined ? to : `${to} on ${link}`);

function packetView({ labels, tunnel }: ScenePacket): HTMLElement {
  const headers = tunnel
    ? packetRows({ labels, tunnel })
        .slice(0, 2)
        .map(row => el('span', { class: 'label header', title: row.title }, row.text))
    : [];
  const cells = labels.map(({ text, mark, repair, title }) =>
    el(
      'span',
      { class: `label ${mark}`, title },
      text,
      (mark === 'apsl' || mark === 'capsl') && el('small', {}, ` ${mark.toUpperCase()}`),
      repair && el('small', { class: 'repair' }, ' repair'),
    ),
  );
  return el(
    'span',
    { class: 'packet' },
    ...headers,
    ...cells,
    labels.length === 0 && el('span', { class: 'label bare' }, 'no label'),
  );
}

function outcomeView(outcome: SceneEnding, scene: Scene | undefined): HTMLElement {
  const { text, reservation, classes } = endingMark(outcome, scene?.verdict);
  const heading = reservation === undefined ? text : `${text}, ${reservation}`;
  const parts = [el('strong', {}, `${heading}. `), sentence(outcome.reason)];
  return el('p', { class: `outcome ${classes}` }, ...parts);
}

export class Steps {
  readonly element: HTMLElement;
  private readonly list = el('ol', { class: 'steps' });
  private readonly counter = el('span', { 'class': 'counter', 'aria-live': 'polite' });
  private readonly play = button('Play', () => {
    this.togglePlay();
  });
  private scene: Scene | undefined;
  private route: Stop[] = [];
  private position = 0;
  /** The branch chosen at each node. It is kept by name, so that it outlives an edit. */
  private readonly chosen = new Map<string, { name: string; index: number }>();
  private timer: number | undefined;

  constructor(private readonly onMove: (highlight: Highlight) => void) {
    const move = (by: number): void => {
      this.stop();
      this.goTo(this.position + by);
    };
    const player = el(
      'div',
      { class: 'player' },
      button('◀ Back', () => {
        move(-1);
      }),
      this.play,
      button('Forward ▶', () => {
        move(1);
      }),
      this.counter,
    );
    this.element = el('section', { 'class': 'walk', 'aria-label': 'Steps' }, player, this.list);
  }

  show(scene: Scene, fresh: boolean): void {
    this.scene = scene;
    this.element.hidden = scene.steps.length === 0;
    if (fresh) {
      this.stop();
      this.chosen.clear();
      this.position = 0;
    }
    this.redraw();
  }

  private redraw(): void {
    this.route = this.chooseRoute(this.scene?.steps ?? []);
    keepingFocus(this.list, () => {
      fill(this.list, ...this.route.map((stop, i) => this.row(stop, i)));
    });
    this.goTo(this.position, false);
  }

  /** Where the user has not chosen, the route heads for a loss, since that is what they need to see. */
  private chooseRoute(steps: readonly Step[]): Stop[] {
    const losing = new Set<number>();
    for (let i = steps.length - 1; i >= 0; i--) {
      const { outcome, branches } = steps[i] as Step;
      if (
        (outcome && outcome.result !== 'delivered') ||
        branches.some(branch => losing.has(branch.step))
      )
        losing.add(i);
    }
    const route: Stop[] = [];
    for (let step = steps[0], seen = new Set<Step>(); step;) {
      const { branches } = step;
      const choice = this.chosen.get(step.node);
      const named = branches.filter(candidate => branchName(candidate) === choice?.name);
      const branch: Branch | undefined = seen.has(step)
        ? undefined
        : (named.find(candidate => branches.indexOf(candidate) === choice?.index) ??
          named[0] ??
          branches.find(candidate => losing.has(candidate.step)) ??
          branches[0]);
      seen.add(step);
      route.push({ step, branch });
      step = branch && steps[branch.step];
    }
    return route;
  }

  private row({ step, branch }: Stop, index: number): HTMLElement {
    const after = branch && this.scene?.hops[branch.hop]?.packet;
    const outcome = branch ? undefined : step.outcome;
    const head = keyed(
      `step ${String(index)}`,
      button(step.name, () => {
        this.stop();
        this.goTo(index);
      }),
    );
    const forks =
      step.branches.length < 2
        ? []
        : step.branches.map((option, k) => {
            const fork = keyed(
              `fork ${String(index)} ${String(k)}`,
              button(branchName(option), () => {
                this.chosen.set(step.node, { name: branchName(option), index: k });
                this.position = index + 1;
                this.redraw();
              }),
            );
            fork.setAttribute('aria-pressed', String(option === branch));
            return fork;
          });
    return el(
      'li',
      {},
      el(
        'div',
        { class: 'head' },
        head,
        el('span', { class: 'role' }, step.role),
        step.table !== '' && el('span', { class: 'table' }, step.table),
        el(
          'span',
          { class: 'operation' },
          branch ? `${branch.operation}, to ${branchName(branch)}` : step.operation,
        ),
      ),
      el(
        'div',
        { class: 'stacks' },
        packetView(step.before),
        after && ' → ',
        after && packetView(after),
      ),
      el('p', { class: 'why' }, [...step.why, ...(branch?.why ?? [])].join(' ')),
      outcome && outcomeView(outcome, this.scene),
      forks.length > 0 &&
        el(
          'div',
          { 'class': 'fork', 'role': 'group', 'aria-label': `Branches at ${step.name}` },
          'Branch: ',
          ...forks,
        ),
    );
  }

  private goTo(position: number, scroll = true): void {
    const { route, list } = this;
    this.position = Math.max(0, Math.min(route.length - 1, position));
    for (const [i, row] of [...list.children].entries())
      row.setAttribute('aria-current', i === this.position ? 'step' : 'false');
    if (scroll) list.children[this.position]?.scrollIntoView({ block: 'nearest' });
    const here = route[this.position]?.step;
    this.counter.textContent = here
      ? `Step ${String(this.position + 1)} of ${String(route.length)}: ${here.name}`
      : '';
    this.onMove({
      node: here?.node,
      hop: route[this.position - 1]?.branch?.hop,
      route: route.flatMap(stop => stop.branch?.hop ?? []),
    });
  }

  private togglePlay(): void {
    if (this.timer !== undefined) {
      this.stop();
      return;
    }
    const advance = (): void => {
      this.goTo(this.position + 1);
      if (this.position >= this.route.length - 1) this.stop();
    };
    this.play.textContent = 'Pause';
    this.timer = window.setInterval(advance, PLAY_MS);
    if (this.position >= this.route.length - 1) this.goTo(0);
    else advance();
  }

  private stop(): void {
    window.clearInterval(this.timer);
    this.timer = undefined;
    this.play.textContent = 'Play';
  }
}
