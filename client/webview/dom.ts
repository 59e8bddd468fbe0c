/** Builds elements. Strings become text nodes, so users' text is never read as markup. */
type Child = Node | string | false | undefined;

export function el<K extends keyof HTMLElementTagNameMap>(
  name: K,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter(child => child !== false && child !== undefined));
}

/** `label` names a button whose text is only a sign. */
export function button(text: string, onClick: () => void, label?: string): HTMLButtonElement {
  const element = el(
    'button',
    { type: 'button', ...(label && { 'aria-label': label, 'title': label }) },
    text,
  );
  element.addEventListener('click', onClick);
  return element;
}

/** Runs a redraw that replaces the focused element, and gives the focus to its successor: the one with the same `data-key`. */
export function keepingFocus(container: Element, redraw: () => void): void {
  const focused =
    document.hasFocus() && container.contains(document.activeElement)
      ? document.activeElement?.getAttribute('data-key')
      : undefined;
  redraw();
  if (focused)
    [...container.querySelectorAll<HTMLElement>('[data-key]')]
      .find(element => element.getAttribute('data-key') === focused)
      ?.focus({ preventScroll: true });
}

export function keyed<E extends Element>(key: string, element: E): E {
  element.setAttribute('data-key', key);
  return element;
}
