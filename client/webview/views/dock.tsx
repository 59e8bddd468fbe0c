/** Below the picture: the steps, or a node's tables. It can be resized and folded. */
import type { JSX, TargetedPointerEvent } from 'preact';
import { shows, walkBounds } from '../state/camera.js';
import { questionOn } from '../state/questions.js';
import type { State } from '../state/state.js';
import { DOCK_SHARE } from '../state/view-actions.js';
import { Button } from './button.js';
import { useDispatch } from './hooks.js';
import { Player, Steps } from './steps.js';
import { Tables, TablesHead } from './tables.js';

const KEY_STEPS: Partial<Record<string, number>> = { ArrowUp: 0.05, ArrowDown: -0.05 };

export function Dock({ state }: { state: State }): JSX.Element | null {
  const { share, isFolded } = state.dock;
  const node = state.picture?.scene.nodes.find(({ id }) => id === state.inspected);
  if (!node && !hasWalk(state)) return null;
  const body = node ? <Tables key={node.id} state={state} /> : <Steps state={state} />;
  return (
    <aside
      class={node ? 'dock details' : 'dock'}
      style={{ height: isFolded ? 'auto' : `${100 * share}vh` }}
    >
      <Sash share={share} />
      <div class="row dock-head">
        {node ? <TablesHead state={state} node={node} /> : <Player state={state} />}
        {!node && <RouteOffer state={state} />}
        <Button
          icon={isFolded ? 'unfold' : 'fold'}
          label={isFolded ? 'Unfold' : 'Fold'}
          action={{ type: 'dockToggled' }}
        />
      </div>
      {!isFolded && body}
    </aside>
  );
}

/** Or is about to: between one walk and the next, the map must not change its size. */
function hasWalk(state: State): boolean {
  const { picture, attended } = state;
  if (picture?.standing === 'waiting' && attended?.kind !== 'topology') return true;
  return Boolean(picture?.scene.steps.length) || questionOn(state, 'srtopo/find') !== undefined;
}

function Sash({ share }: { share: number }): JSX.Element {
  const dispatch = useDispatch();
  const drag = (event: TargetedPointerEvent<HTMLElement>): void => {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    dispatch({ type: 'dockResized', share: 1 - event.clientY / window.innerHeight });
  };
  return (
    <div
      class="sash"
      role="separator"
      tabIndex={0}
      aria-label="Height of the steps"
      aria-orientation="horizontal"
      aria-valuemin={100 * DOCK_SHARE.least}
      aria-valuemax={100 * DOCK_SHARE.most}
      aria-valuenow={Math.round(100 * share)}
      onPointerDown={event => {
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onKeyDown={({ key }) => {
        const step = KEY_STEPS[key];
        if (step) dispatch({ type: 'dockResized', share: share + step });
      }}
    />
  );
}

/** A walk that runs out of view must not seem to end at the edge. */
function RouteOffer({ state }: { state: State }): JSX.Element | null {
  const { picture, camera, viewport, view } = state;
  if (!picture?.scene.steps.length || view !== 'map' || viewport.width === 0) return null;
  if (shows(camera, walkBounds(picture.drawing), viewport)) return null;
  return (
    <p class="muted">
      Part of the walk is out of view.{' '}
      <Button look="link" action={{ type: 'viewPicked', view: 'route' }}>
        See the route
      </Button>
    </p>
  );
}
