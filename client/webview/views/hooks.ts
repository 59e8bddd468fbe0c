/** What the views need of the browser. */
import { createContext, type RefObject } from 'preact';
import { useContext, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Size } from '../../../language/diagram/geometry.js';
import type { Dispatch } from '../state/reducer.js';
import type { State } from '../state/state.js';

/** An answer that comes within this time replaces the picture with no blink in between. */
const GRACE_MS = 150;

export const DispatchContext = createContext<Dispatch>(() => undefined);

export const useDispatch = (): Dispatch => useContext(DispatchContext);

/** A hidden element, which has no size, is not reported. */
export function useSize(element: RefObject<Element | null>, onSize: (size: Size) => void): void {
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      const { width = 0, height = 0 } = entry?.contentRect ?? {};
      if (width > 0 && height > 0) onSize({ width, height });
    });
    if (element.current) observer.observe(element.current);
    return (): void => {
      observer.disconnect();
    };
  }, []);
}

/** The state, or for a moment the one from before its picture began to wait. */
export function useSettled(state: State): State {
  const isWaiting = state.picture?.standing === 'waiting';
  const settled = useRef(state);
  const [hasWaited, setHasWaited] = useState(false);
  if (!isWaiting) settled.current = state;
  useEffect(() => {
    setHasWaited(false);
    const timer = isWaiting ? setTimeout(setHasWaited, GRACE_MS, true) : undefined;
    return (): void => {
      clearTimeout(timer);
    };
  }, [isWaiting]);
  return hasWaited ? state : settled.current;
}

/** Scrolls the container to what the selector finds in it, whenever one of the `causes` changes. */
export function useScrollTo(
  container: RefObject<Element | null>,
  selector: string,
  causes: unknown[],
): void {
  useLayoutEffect(() => {
    const target = container.current?.querySelector(selector);
    target?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, causes);
}
