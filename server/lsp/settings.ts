/** The user's settings, as the editor last gave them. */
import { Latch } from './latch.js';

export const SETTINGS_SECTION = 'srtopo';

export class Settings {
  /** It opens once the editor has given the settings, or will give none. */
  readonly known = new Latch();
  private values: unknown;

  /** Each is on unless it is turned off. */
  async isOn(name: 'inlayHints' | 'codeLens'): Promise<boolean> {
    await this.known.opened;
    return !isRecord(this.values) || this.values[name] !== false;
  }

  /** Takes an editor's settings by their sections, and says whether ours were among them. */
  update(sections: unknown): boolean {
    if (!isRecord(sections) || !(SETTINGS_SECTION in sections)) return false;
    this.values = sections[SETTINGS_SECTION];
    return true;
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
