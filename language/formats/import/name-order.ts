const collator = new Intl.Collator('en', { numeric: true });

/** `r2` before `r10`, whatever the machine's locale. Only equal texts tie. */
export function compareNaturally(a: string, b: string): number {
  if (a === b) return 0;
  return collator.compare(a, b) || (a < b ? -1 : 1);
}
