/** Which declaration a place in the text lies in. */
import { groupBy } from '../../model/collections.js';
import type { Span } from '../../model/finding.js';

export class Holders<T extends { readonly extent: Span }> {
  /** In the order of the text. */
  private readonly byFile: ReadonlyMap<string, T[]>;

  constructor(declarations: readonly T[]) {
    this.byFile = groupBy(declarations, ({ extent }) => extent.file);
    for (const inFile of this.byFile.values()) {
      inFile.sort((a, b) => a.extent.start - b.extent.start);
    }
  }

  of({ file, start }: Span): T | undefined {
    const inFile = this.byFile.get(file) ?? [];
    let low = 0;
    let high = inFile.length;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if ((inFile[middle] as T).extent.start <= start) low = middle + 1;
      else high = middle;
    }
    const lastToStart = inFile[low - 1];
    return lastToStart && start < lastToStart.extent.end ? lastToStart : undefined;
  }
}
