import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { mapShapes } from '../../../language/diagram/map-shapes.js';
import { viewBoxOf } from '../../../language/diagram/svg-elements.js';
import { viewOf } from '../state/camera.js';
import { focusOf } from '../state/itinerary.js';
import type { State } from '../state/state.js';
import { useDispatch, useSize } from './hooks.js';
import { focusAction, keyAction, startGesture, wheelAction } from './map-input.js';
import { markedElements, marksOf } from './shapes.js';

const HELP =
  'The map. Arrow keys pan, plus and minus zoom, 0 fits. Tab reaches the links and nodes, and ' +
  'Escape leaves them. Enter chooses one, and Shift with an arrow key moves a node.';

export function MapView({ state }: { state: State }): JSX.Element {
  const { picture, camera, viewport, stepping, inspected, search, mode } = state;
  const dispatch = useDispatch();
  const frame = useRef<HTMLDivElement>(null);
  useSize(frame, size => {
    dispatch({ type: 'resized', viewport: size });
  });
  const focus = focusOf(state);
  // Panning and zooming change none of these.
  const elements = useMemo(
    () =>
      picture && markedElements(mapShapes(picture.scene, picture.drawing, focus), marksOf(state)),
    [picture, stepping, inspected, search.found, mode, focus.metric],
  );
  const isStepping = focus.hop !== undefined;
  return (
    <div ref={frame} class="map">
      <svg
        class={isStepping ? 'picture stepping' : 'picture'}
        tabindex={0}
        role="group"
        aria-label={HELP}
        viewBox={viewBoxOf(viewOf(camera, viewport))}
        onPointerDown={event => {
          startGesture(event, state, dispatch);
        }}
        onWheel={event => {
          event.preventDefault();
          dispatch(wheelAction(event));
        }}
        onKeyDown={event => {
          if (event.key === 'Escape') {
            document.querySelector<HTMLElement>('.map-tools input')?.focus();
          }
          const action = keyAction(event, state);
          if (!action) return;
          event.preventDefault();
          event.stopPropagation();
          dispatch(action);
        }}
        onFocusIn={event => {
          const action = focusAction(event);
          if (action) dispatch(action);
        }}
      >
        {elements}
      </svg>
    </div>
  );
}
