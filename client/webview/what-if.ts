/** The controls for failing and restoring parts of the network. */
import type { SceneAnswer, WhatIf } from '../../language/shapes.js';
import { button, el, fill, keepingFocus, keyed } from './dom.js';

const PHASES = { converged: 'Converged', repair: 'Repair (50 ms)' } as const;

export class WhatIfBar {
  readonly element = el('div', { 'class': 'row', 'role': 'group', 'aria-label': 'What if' });
  readonly toggle = button('What if', () => {
    this.setActive(!this.active);
  });
  /** While it is, choosing a node fails it in place of showing its tables. */
  active = false;
  value: WhatIf = { fail: [], phase: 'converged' };
  private failed: SceneAnswer['failed'] = [];
  private writable = false;

  constructor(private readonly events: { change(): void; write(): void }) {
    this.toggle.title = 'Fail nodes and links by clicking them';
    this.redraw();
  }

  /** `writable`: the panel shows a declared path, which can take an expectation. */
  show(failed: SceneAnswer['failed'], writable: boolean): void {
    [this.failed, this.writable] = [failed, writable];
    this.redraw();
  }

  isFailed(part: string): boolean {
    return this.failed.some(({ parts }) => parts.includes(part));
  }

  /** Restoring one link of an SRLG leaves its other links failed. */
  flip(part: string): void {
    const fail = this.failed.flatMap(({ text, parts }) =>
      parts.includes(part) ? parts.filter(other => other !== part) : [text],
    );
    this.change({ fail: this.isFailed(part) ? fail : [...fail, part] });
  }

  private setActive(active: boolean): void {
    this.active = active;
    this.redraw();
  }

  private change(to: Partial<WhatIf>): void {
    this.value = { ...this.value, ...to };
    this.events.change();
  }

  private redraw(): void {
    const { element, failed, value } = this;
    this.toggle.setAttribute('aria-pressed', String(this.active));
    element.hidden = !this.active && failed.length === 0;
    const phases = (['converged', 'repair'] as const).map(phase => {
      const choice = keyed(
        phase,
        button(PHASES[phase], () => {
          this.change({ phase });
        }),
      );
      choice.setAttribute('aria-pressed', String(phase === value.phase));
      return choice;
    });
    const restores = failed.map(({ text }) =>
      keyed(
        `restore ${text}`,
        button(
          `✕ ${text}`,
          () => {
            this.change({ fail: value.fail.filter(other => other !== text) });
          },
          `Restore ${text}`,
        ),
      ),
    );
    const write = keyed(
      'write',
      button('Write as expect', () => {
        this.events.write();
      }),
    );
    write.disabled = !this.writable;
    keepingFocus(element, () => {
      fill(
        element,
        ...phases,
        ...(failed.length > 0
          ? [...restores, write]
          : [el('span', { class: 'why' }, 'Click a node or a link to fail it.')]),
      );
    });
  }
}
