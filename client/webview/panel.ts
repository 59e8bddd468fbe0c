/** The live panel: it asks the server for what it shows, whenever it hears that something has changed. */
import type { Position } from '../../language/model/lines.js';
import type { PathChoice, SceneAnswer, Subject } from '../../server/protocol.js';
import { nodeDetails } from './details.js';
import { button, el, fill, keepingFocus, keyed } from './dom.js';
import { Host } from './host.js';
import { PlaceKeeper } from './places.js';
import { Viewer } from './viewer.js';

interface State {
  uri?: string;
  network?: string;
  subject?: Subject | undefined;
}

const choiceName = ({ name, ingress }: PathChoice): string => ingress === undefined ? name : `${name} (${ingress})`;

export class Panel {
  private readonly host = new Host<State>();
  private readonly state: State = this.host.state ?? {};
  private readonly viewer = new Viewer({ choose: (part, id): void => { this.choose(part, id); }, arranged: (): void => { this.savePlaces(); } });
  private readonly list = el('select', { 'aria-label': 'Path' });
  private subjects: Subject[] = [];
  private placesOf: string | undefined;
  private selected: string | undefined;
  private cursor: Position | undefined;
  private asking = false;
  private outdated = false;

  constructor() {
    this.viewer.toolbar.prepend(this.list);
    this.list.addEventListener('change', () => { this.show(this.subjects[this.list.selectedIndex]); });
    this.host.listen(message => {
      if (message.type === 'offline') {
        this.viewer.notify(message.message);
        return;
      }
      if (message.type === 'show') {
        this.state.uri = message.uri;
        this.state.subject = message.subject ?? this.state.subject;
        this.cursor = message.cursor;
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
    this.ask().catch((error: unknown) => { this.viewer.notify((error as Error).message); }).finally(() => {
      this.asking = false;
      if (this.outdated) this.refresh();
    });
  }

  private async ask(): Promise<void> {
    const { host, state, viewer } = this;
    const answer = await host.call('srtopo/scene', { subject: state.subject, cursor: this.cursor });
    const { network, scene } = answer;
    const saved = network === this.placesOf ? undefined : await host.call('loadPlaces', { network });
    if (this.outdated) return;
    if (saved) [viewer.places, viewer.scene, this.placesOf, this.selected] = [new PlaceKeeper(saved), undefined, network, undefined];
    host.state = Object.assign(state, { network, subject: answer.subject });
    this.listChoices(answer);
    if (scene) viewer.show(scene);
    else viewer.notify(answer.problem);
    await this.showDetails();
  }

  private listChoices({ choices, subject }: SceneAnswer): void {
    const key = (candidate: Subject): string => candidate.kind === 'path' ? choiceName(candidate) : candidate.kind;
    const listed: Subject[] = [...choices, { kind: 'topology' }];
    const subjects = listed.some(candidate => key(candidate) === key(subject)) ? listed : [...listed, subject];
    if (JSON.stringify(subjects) !== JSON.stringify(this.subjects)) fill(this.list, ...subjects.map(candidate => el('option', {}, candidate.kind === 'path' ? choiceName(candidate) : 'Topology only')));
    this.subjects = subjects;
    this.list.selectedIndex = subjects.findIndex(candidate => key(candidate) === key(subject));
  }

  private choose(part: 'node' | 'link', id: string): void {
    this.selected = part === 'node' && id !== this.selected ? id : undefined;
    void this.showDetails();
  }

  private async showDetails(): Promise<void> {
    const { host, viewer, selected: id } = this;
    const answer = id === undefined ? undefined : await host.call('srtopo/node', { id }).catch(() => undefined);
    if (id !== this.selected) return;
    viewer.picture.select(answer && id);
    viewer.details.hidden = !answer;
    if (!answer) return;
    const head = el('div', { class: 'head' }, el('h2', {}, answer.name),
      keyed('source', button('Go to source', () => { void host.call('reveal', answer.place); })),
      keyed('close', button('Close', () => { this.choose('node', id ?? ''); })));
    keepingFocus(viewer.details, () => { fill(viewer.details, head, ...nodeDetails(answer)); });
  }

  private savePlaces(): void {
    if (this.placesOf !== undefined) void this.host.call('savePlaces', { network: this.placesOf, places: this.viewer.places.saved });
  }
}
