/** Actions that move nodes. */
import { draw } from '../../../language/diagram/drawing.js';
import type { Point } from '../../../language/diagram/geometry.js';
import { NO_ARRANGEMENT } from '../../../language/diagram/layout/arrangement.js';
import { redrawn } from './picture.js';
import type { Layout, State } from './state.js';

const MOST_UNDOS = 50;

export const LAYOUT_ACTIONS = {
  /** All the moves of one drag are undone together. */
  nodeMoved(state: State, { id, to, isFinal }: { id: string; to: Point; isFinal: boolean }): State {
    const { layout, picture } = state;
    if (!layout) return state;
    if (!picture?.places.has(id)) return { ...state, layout: { ...layout, isDragging: false } };
    const places = new Map(picture.places).set(id, { x: Math.round(to.x), y: Math.round(to.y) });
    const { places: others, retired } = layout.arranged ?? NO_ARRANGEMENT;
    const arranged = { places: new Map([...others, ...places]), retired };
    const undo = layout.isDragging ? layout.undo : withUndo(layout);
    return {
      ...state,
      layout: { ...layout, arranged, undo, isDragging: !isFinal },
      picture: { ...picture, places, drawing: draw(picture.scene, places) },
      camera: { ...state.camera, isAutomatic: false },
    };
  },

  /** Where there is a layout file, the new places stand in for its own until they are saved. */
  tidied(state: State): State {
    const { layout } = state;
    if (!layout) return state;
    const arranged = layout.base.size > 0 ? NO_ARRANGEMENT : undefined;
    const undo = layout.arranged ? withUndo(layout) : layout.undo;
    return relaidOut(state, { ...layout, arranged, automatic: new Map(), undo });
  },

  layoutUndone(state: State): State {
    const { layout } = state;
    if (!layout || layout.undo.length === 0) return state;
    return relaidOut(state, {
      ...layout,
      arranged: layout.undo.at(-1),
      undo: layout.undo.slice(0, -1),
    });
  },
};

function withUndo({ undo, arranged }: Layout): Layout['undo'] {
  return [...undo, arranged].slice(-MOST_UNDOS);
}

function relaidOut(state: State, layout: Layout): State {
  return redrawn({ ...state, layout, camera: { ...state.camera, isAutomatic: true } });
}
