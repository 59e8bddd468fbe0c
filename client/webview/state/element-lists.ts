/** Lists of nodes and links as they are typed: "A, B -- C". */

/** Up to the next comma that is not within quotes. */
const ITEM = /(?:"[^"]*"?|[^,"])+/g;
const WORD = /"[^"]*"|--|(?:[^\s"-]|-(?!-))+/g;

export function itemsOf(list: string): string[] {
  const items = list.match(ITEM) ?? [];
  return items.map(item => item.trim()).filter(item => item !== '');
}

/** Whatever the spacing and the quotes, and whichever end of a link is written first. */
export function isSameElement(a: string, b: string): boolean {
  return keyOf(a) === keyOf(b);
}

function keyOf(element: string): string {
  const words = Array.from(element.matchAll(WORD), ([word]) => word.replaceAll('"', ''));
  const [near, dash, far, ...rest] = words;
  return JSON.stringify(dash === '--' ? [[near, far].sort(), rest] : words);
}

export function toggled(items: readonly string[], element: string): string[] {
  const others = items.filter(item => !isSameElement(item, element));
  return others.length < items.length ? others : [...items, element];
}
