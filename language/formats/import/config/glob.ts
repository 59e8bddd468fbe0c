/**
 * Whether `name` fits a pattern in which `*` stands for anything and `?` for one character. It
 * takes linear time for each part.
 */
export function fitsGlob(pattern: string, name: string): boolean {
  const [first = '', ...middle] = pattern.split('*');
  const last = middle.pop();
  if (!fitsAt(first, name, 0)) return false;
  if (last === undefined) return first.length === name.length;

  let at = first.length;
  for (const part of middle) {
    while (at <= name.length && !fitsAt(part, name, at)) at++;
    at += part.length;
  }
  const lastStart = name.length - last.length;
  return lastStart >= at && fitsAt(last, name, lastStart);
}

function fitsAt(part: string, name: string, at: number): boolean {
  if (at + part.length > name.length) return false;
  return part.split('').every((char, i) => char === '?' || char === name[at + i]);
}
