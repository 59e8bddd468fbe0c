/** The user's settings, as the editor last gave them. */
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { isRecord } from './value-checks.js';

export const SETTINGS_SECTION = 'srtopo';

/** An editor may never answer. After this long, the settings that are known so far apply. */
const PATIENCE_MS = 2000;

export class Settings {
  private values: unknown;
  /** The answer that is awaited. An earlier one is out of date. */
  private latest: Promise<unknown> | undefined;
  private settled: Promise<unknown> = Promise.resolve();

  /** Each is on unless it is turned off. */
  async isOn(name: 'inlayHints' | 'codeLens'): Promise<boolean> {
    await this.settled;
    return !isRecord(this.values) || this.values[name] !== false;
  }

  /** Takes an editor's settings by their sections, and says whether ours were among them. */
  update(sections: unknown): boolean {
    if (!isRecord(sections) || !(SETTINGS_SECTION in sections)) return false;
    this.values = sections[SETTINGS_SECTION];
    this.latest = undefined;
    this.settled = Promise.resolve();
    return true;
  }

  /** Takes our section once the editor gives it, and says whether it changed anything. */
  expect(answer: Promise<unknown>): Promise<boolean> {
    this.latest = answer;
    const taken = this.take(answer);
    this.settled = Promise.race([taken, delay(PATIENCE_MS, undefined, { ref: false })]);
    return taken;
  }

  private async take(answer: Promise<unknown>): Promise<boolean> {
    const values = await answer;
    if (values === undefined || answer !== this.latest) return false;
    const isSame = isDeepStrictEqual(values ?? {}, this.values ?? {});
    this.values = values;
    return !isSame;
  }
}
