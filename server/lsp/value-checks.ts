/** Checks that a value from the editor has the shape that its type promises. */

/** What is wrong with the value, if anything. `place` is its name in the message. */
export type Check = (value: unknown, place: string) => string | undefined;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export function mustBe(description: string, holds: (value: unknown) => boolean): Check {
  return (value, place) => (holds(value) ? undefined : `${place} must be ${description}`);
}

export const TEXT = mustBe('a string', value => typeof value === 'string');
export const FLAG = mustBe('true or false', value => typeof value === 'boolean');
export const INTEGER = mustBe('a whole number', Number.isInteger);
export const COUNT = mustBe(
  'a whole number, 0 or more',
  value => Number.isInteger(value) && Number(value) >= 0,
);

export function oneOf(choices: readonly string[]): Check {
  return mustBe(`one of ${choices.join(', ')}`, value => choices.some(choice => choice === value));
}

export function optional(check: Check): Check {
  return (value, place) => (value === undefined ? undefined : check(value, place));
}

export function listOf(check: Check): Check {
  return (value, place) => {
    if (!Array.isArray(value)) return `${place} must be an array`;
    return value.map((item, index) => check(item, `${place}[${index}]`)).find(Boolean);
  };
}

/** Other fields may be there too. One of these that is `null` is removed: it means "left out". */
export function fields(checks: Record<string, Check>): Check {
  return (value, place) => {
    if (!isRecord(value)) return `${place} must be an object`;
    for (const [name, check] of Object.entries(checks)) {
      if (value[name] === null) Reflect.deleteProperty(value, name);
      const fault = check(value[name], `${place}.${name}`);
      if (fault !== undefined) return fault;
    }
    return undefined;
  };
}

/** An object whose `kind` says which other fields it has. */
export function byKind(kinds: Record<string, Check>): Check {
  const hasKind = fields({ kind: oneOf(Object.keys(kinds)) });
  return (value, place) =>
    hasKind(value, place) ?? kinds[(value as { kind: string }).kind]?.(value, place);
}
