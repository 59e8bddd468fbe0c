/** A row of fields that folds out from a button in the toolbar. */
import { button, el } from './dom.js';

export class Form {
  readonly toggle: HTMLButtonElement;
  readonly element: HTMLElement;

  /** Enter in a field runs `submit`. */
  constructor(title: string, children: readonly (HTMLElement | string)[], submit: () => void) {
    this.element = el(
      'div',
      { 'class': 'row', 'role': 'group', 'aria-label': title, 'hidden': '' },
      ...children,
    );
    this.toggle = button(title, () => {
      this.setOpen(!this.isOpen);
    });
    this.toggle.setAttribute('aria-expanded', 'false');
    this.element.addEventListener('keydown', ({ key, target }) => {
      if (key === 'Enter' && target instanceof HTMLInputElement) submit();
    });
  }

  get isOpen(): boolean {
    return !this.element.hidden;
  }

  private setOpen(open: boolean): void {
    this.element.hidden = !open;
    this.toggle.setAttribute('aria-expanded', String(open));
    if (open) this.element.querySelector('input')?.focus();
  }
}

export const field = (label: string, placeholder = label): HTMLInputElement =>
  el('input', { 'aria-label': label, placeholder, 'spellcheck': 'false' });

/** It offers the names of the nodes in the picture. */
export function nodeField(label: string): HTMLInputElement {
  const input = field(label);
  input.setAttribute('list', 'nodes');
  return input;
}

export function stackForm(walk: (at: string, labels: string) => void): Form {
  const [at, labels] = [nodeField('Arrives at'), field('Labels', 'Labels, top first: 7100, 2030')];
  const submit = (): void => {
    walk(at.value.trim(), labels.value);
  };
  labels.classList.add('wide');
  return new Form('Paste a stack', [at, labels, button('Walk', submit)], submit);
}
