/** The form that finds a segment list. */
import type { Params, Result } from '../../server/protocol.js';
import { button, el, fill } from './dom.js';
import { field, Form, nodeField } from './forms.js';

export interface PlannerEvents {
  find(wish: Params<'srtopo/find'>): Promise<Result<'srtopo/find'>>;
  walk(from: string, via: string): void;
  declare(list: Params<'srtopo/declare'>): void;
}

export class Planner {
  readonly form: Form;
  private readonly from = nodeField('From');
  private readonly to = nodeField('To');
  private readonly avoid = field('Avoid', 'Click nodes and links');
  private readonly results = el('div', { 'class': 'row results', 'aria-live': 'polite' });
  private serial = 0;

  constructor(private readonly events: PlannerEvents) {
    const submit = (): void => {
      void this.find();
    };
    this.avoid.classList.add('wide');
    this.form = new Form(
      'Find a list',
      [
        'From',
        this.from,
        'to',
        this.to,
        'avoiding',
        this.avoid,
        button('Find', submit),
        this.results,
      ],
      submit,
    );
  }

  /** What is chosen in the picture fills the first empty field, and then goes among what to avoid. */
  pick(element: string, isNode: boolean): void {
    const empty = isNode
      ? [this.from, this.to].find(input => input.value.trim() === '')
      : undefined;
    if (empty) empty.value = element;
    else
      this.avoid.value = [this.avoid.value.trim(), element].filter(part => part !== '').join(', ');
    if (this.from.value.trim() !== '' && this.to.value.trim() !== '') void this.find();
  }

  private async find(): Promise<void> {
    const [from = '', to = '', avoid = ''] = [this.from, this.to, this.avoid].map(input =>
      input.value.trim(),
    );
    const serial = ++this.serial;
    fill(this.results, 'Searching…');
    const { found, obstacle } = await this.events
      .find({ from, to, avoid })
      .catch((error: unknown) => ({ found: [], obstacle: (error as Error).message }));
    if (serial !== this.serial) return;
    let chosen = '';
    const choices = found.map(({ via, detail }) => {
      const choice = button(via, () => {
        chosen = via;
        for (const other of choices) other.setAttribute('aria-pressed', String(other === choice));
        this.events.walk(from, via);
      });
      choice.title = detail;
      return choice;
    });
    fill(
      this.results,
      ...choices,
      obstacle
        ? el('span', { class: 'error' }, obstacle)
        : button('Insert as path', () => {
            this.events.declare({ from, via: chosen, avoid });
          }),
    );
    choices[0]?.click();
  }
}
