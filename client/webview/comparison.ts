/** What has changed since the last commit. Each row draws its old and new walks. */
import type { Example, Subject, Summary } from '../../language/shapes.js';
import { button, el, fill } from './dom.js';

export class Comparison {
  readonly element = el('section', {
    'class': 'comparison',
    'aria-label': 'Changes since the last commit',
    'hidden': '',
  });
  private readonly sides = [
    button('Now', () => {
      this.draw(false);
    }),
    button('Last commit', () => {
      this.draw(true);
    }),
  ];
  private example: Example | undefined;

  constructor(private readonly show: (subject: Subject | undefined) => void) {}

  open({ headline, groups, notes }: Summary): void {
    const rows: HTMLButtonElement[] = [];
    const row = (example: Example): HTMLElement => {
      const choice = button(example.text, () => {
        this.example = example;
        for (const other of rows) other.setAttribute('aria-pressed', String(other === choice));
        this.draw(false);
      });
      rows.push(choice);
      return choice;
    };
    const close = button(
      'Close',
      () => {
        this.element.hidden = true;
        this.show(undefined);
      },
      'Close the comparison',
    );
    fill(
      this.element,
      el(
        'div',
        { class: 'row' },
        el('strong', {}, `Since the last commit: ${headline}`),
        ...(groups.length > 0 ? this.sides : []),
        close,
      ),
      ...groups.map(({ change, cause, extent, examples, more }) =>
        el(
          'div',
          { class: 'row' },
          el('span', {}, el('strong', { class: change }, change), `: ${extent}, by ${cause}`),
          ...examples.map(row),
          more > 0 && `and ${String(more)} more`,
        ),
      ),
      ...notes.map(note => el('p', { class: 'why' }, note)),
    );
    this.element.hidden = false;
    rows[0]?.click();
  }

  private draw(before: boolean): void {
    const { example } = this;
    this.sides.forEach((side, i) => {
      side.setAttribute('aria-pressed', String(Boolean(i) === before));
    });
    if (example)
      this.show({
        kind: 'change',
        from: example.from,
        path: example.path,
        prefix: example.prefix,
        before,
      });
  }
}
