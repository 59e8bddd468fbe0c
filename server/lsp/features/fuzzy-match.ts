/**
 * Whether the query's characters are all in the name, in order, with the first at the start of a
 * word. The case of ASCII letters does not count.
 */
export function matchesFuzzily(query: string, name: string): boolean {
  let matched = 0;
  for (let i = 0; i < name.length && matched < query.length; i++) {
    if (foldCase(name.charAt(i)) !== foldCase(query.charAt(matched))) continue;
    if (matched > 0 || startsWord(name, i)) matched++;
  }
  return matched === query.length;
}

/** As in `camelCase` and `snake_case`. */
function startsWord(name: string, index: number): boolean {
  return index === 0 || /^(?:[a-z][A-Z]|_[^_])/.test(name.slice(index - 1, index + 1));
}

function foldCase(character: string): string {
  return character >= 'a' && character <= 'z' ? character.toUpperCase() : character;
}
