/** The live panel: it asks the server for what it shows, whenever it hears that something has changed. */
import type { Position, SceneAnswer, Subject, WhatIf } from '../../language/shapes.js';
import type { Result } from '../../server/protocol.js';
import { Comparison } from './comparison.js';
import { nodeDetails } from './details.js';
import { button, el, fill, keepingFocus, keyed } from './dom.js';
import { stackForm } from './forms.js';
import { Host } from './host.js';
import { PlaceKeeper } from './places.js';
import { Planner } from './planner.js';
import { Viewer } from './viewer.js';
import { WhatIfBar } from './what-if.js';

interface State {
  uri?: string;
  network?: string;
  subject?: Subject | undefined;
  whatIf?: WhatIf;
}

function titleOf(subject: Subject): string {
  switch (subject.kind) {
    case 'path':
      return subject.ingress === undefined ? subject.name : `${subject.name} (${subject.ingress})`;
    case 'topology':
      return 'Topology only';
    case 'stack':
      return `Pasted at ${subject.at}: ${subject.labels}`;
    case 'list':
      return `From ${subject.from} via ${subject.via}`;
    case 'change':
      return `Compared: ${subject.path ?? subject.prefix ?? ''} from ${subject.from}`;
  }
}

export class Panel {
  private readonly host = new Host<State>();
  private readonly state: State = this.host.state ?? {};
  private readonly viewer = new Viewer({
    choose: (part, id): void => {
      this.choose(part, id);
    },
    arranged: (): void => {
      this.savePlaces();
    },
  });
  private readonly list = el('select', { 'aria-label': 'Path' });
  private readonly whatIf = new WhatIfBar({
    change: (): void => {
      this.refresh();
    },
    write: (): void => {
      this.writeExpectation();
    },
  });
  private readonly comparison = new Comparison(subject => {
    this.show(subject);
  });
  private readonly planner = new Planner({
    find: (wish): Promise<Result<'srtopo/find'>> => this.host.call('srtopo/find', wish),
    walk: (from, via): void => {
      this.show({ kind: 'list', from, via });
    },
    declare: (list): void => {
      this.report(
        this.host.call('srtopo/declare', list).then(change => this.host.call('apply', change)),
      );
    },
  });
  private subjects: Subject[] = [];
  private placesOf: string | undefined;
  private selected: string | undefined;
  private cursor: Position | undefined;
  private requestedWhatIf: WhatIf | undefined;
  private asking = false;
  private outdated = false;

  constructor() {
    const parts = [
      this.whatIf,
      this.planner.form,
      stackForm((at, labels) => {
        this.show({ kind: 'stack', at, labels });
      }),
    ];
    this.viewer.toolbar.prepend(this.list, ...parts.map(part => part.toggle));
    this.viewer.toolbar.append(
      button(
        'SVG',
        () => {
          this.save('svg');
        },
        'Save the picture as SVG',
      ),
      button(
        'HTML',
        () => {
          this.save('html');
        },
        'Save the walk as an HTML page',
      ),
    );
    this.viewer.tools.append(...parts.map(part => part.element), this.comparison.element);
    this.whatIf.value = this.state.whatIf ?? this.whatIf.value;
    this.list.addEventListener('change', () => {
      this.show(this.subjects[this.list.selectedIndex]);
    });
    this.host.listen(message => {
      if (message.type === 'offline') {
        this.viewer.outdate(message.message);
        return;
      }
      if (message.type === 'show') {
        this.state.uri = message.uri;
        this.state.subject = message.subject ?? this.state.subject;
        this.cursor = message.cursor;
        this.requestedWhatIf = message.whatIf ?? this.requestedWhatIf;
        if (message.comparison) this.comparison.open(message.comparison);
      }
      this.refresh();
    });
  }

  private show(subject: Subject | undefined): void {
    [this.state.subject, this.cursor] = [subject, undefined];
    this.refresh();
  }

  /** One request at a time. An answer that has been overtaken is dropped. */
  private refresh(): void {
    this.outdated = true;
    if (this.asking || this.state.uri === undefined) return;
    [this.asking, this.outdated] = [true, false];
    this.ask()
      .catch((error: unknown) => {
        this.viewer.outdate((error as Error).message);
      })
      .finally(() => {
        this.asking = false;
        if (this.outdated) this.refresh();
      });
  }

  private async ask(): Promise<void> {
    const { host, state, viewer, whatIf, requestedWhatIf } = this;
    whatIf.value = requestedWhatIf ?? whatIf.value;
    const answer = await host.call('srtopo/scene', {
      subject: state.subject,
      cursor: this.cursor,
      whatIf: whatIf.value,
    });
    const { network, scene } = answer;
    const saved =
      network === this.placesOf ? undefined : await host.call('loadPlaces', { network });
    if (this.outdated) return;
    this.requestedWhatIf = undefined;
    if (network !== state.network && !requestedWhatIf && whatIf.value.fail.length > 0) {
      // What failed in one network means nothing in another.
      [whatIf.value, this.outdated] = [{ ...whatIf.value, fail: [] }, true];
      return;
    }
    if (saved)
      [viewer.places, viewer.scene, this.placesOf, this.selected] = [
        new PlaceKeeper(saved),
        undefined,
        network,
        undefined,
      ];
    host.state = Object.assign(state, { network, subject: answer.subject, whatIf: whatIf.value });
    whatIf.show(answer.failed, answer.subject.kind === 'path');
    this.listChoices(answer);
    if (scene) viewer.show(scene);
    else viewer.outdate(answer.problem ?? '');
    await this.showDetails();
  }

  private listChoices({ choices, subject }: SceneAnswer): void {
    const key = (candidate: Subject): string => `${candidate.kind} ${titleOf(candidate)}`;
    const listed: Subject[] = [...choices, { kind: 'topology' }];
    const subjects = listed.some(candidate => key(candidate) === key(subject))
      ? listed
      : [...listed, subject];
    if (JSON.stringify(subjects) !== JSON.stringify(this.subjects))
      fill(this.list, ...subjects.map(candidate => el('option', {}, titleOf(candidate))));
    this.subjects = subjects;
    this.list.selectedIndex = subjects.findIndex(candidate => key(candidate) === key(subject));
  }

  private choose(part: 'node' | 'link', id: string): void {
    const element = this.elementOf(part, id);
    if (element !== undefined && this.planner.form.isOpen && !this.whatIf.active)
      this.planner.pick(element, part === 'node');
    else if (element !== undefined && (part === 'link' || this.whatIf.active))
      this.whatIf.flip(element);
    else this.select(id === this.selected ? undefined : id);
  }

  private elementOf(part: 'node' | 'link', id: string | undefined): string | undefined {
    const { nodes = [], links = [] } = this.viewer.scene ?? {};
    return (part === 'node' ? nodes : links).find(candidate => candidate.id === id)?.element;
  }

  private select(id: string | undefined): void {
    this.selected = id;
    void this.showDetails();
  }

  private writeExpectation(): void {
    const {
      host,
      state: { subject },
    } = this;
    if (subject)
      this.report(
        host
          .call('srtopo/expect', { subject, whatIf: this.whatIf.value })
          .then(change => host.call('apply', change)),
      );
  }

  private save(format: 'svg' | 'html'): void {
    const { scene, places } = this.viewer;
    if (scene) this.report(this.host.call('save', { format, scene, places: [...places.current] }));
  }

  private report(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      this.viewer.tell((error as Error).message);
    });
  }

  private async showDetails(): Promise<void> {
    const { host, viewer, selected: id } = this;
    const answer =
      id === undefined
        ? undefined
        : await host
            .call('srtopo/node', { id, fail: this.whatIf.value.fail })
            .catch(() => undefined);
    if (id !== this.selected) return;
    viewer.picture.select(answer && id);
    viewer.details.hidden = !answer;
    if (!answer) return;
    const element = this.elementOf('node', id);
    const head = el(
      'div',
      { class: 'head' },
      el('h2', {}, answer.name),
      keyed(
        'source',
        button('Go to source', () => {
          void host.call('reveal', answer.place);
        }),
      ),
      element !== undefined &&
        keyed(
          'fail',
          button(this.whatIf.isFailed(element) ? 'Restore' : 'Fail', () => {
            this.whatIf.flip(element);
          }),
        ),
      keyed(
        'close',
        button('Close', () => {
          this.select(undefined);
        }),
      ),
    );
    keepingFocus(viewer.details, () => {
      fill(viewer.details, head, ...nodeDetails(answer));
    });
  }

  private savePlaces(): void {
    if (this.placesOf !== undefined)
      void this.host.call('savePlaces', {
        network: this.placesOf,
        places: this.viewer.places.saved,
      });
  }
}
