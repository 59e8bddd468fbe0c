/** Actions that move through the walk. */
import { progressOf, steppingTo, withChoice } from './itinerary.js';
import type { State } from './state.js';

export const STEP_ACTIONS = {
  positionPicked: (state: State, { position }: { position: number }): State =>
    at({ ...state, isPlaying: false }, position),

  stepped(state: State, { by }: { by: number }): State {
    return at({ ...state, isPlaying: false }, progressOf(state).position + by);
  },

  /** `step` is an index into the scene's steps, on any branch. */
  stepClicked(state: State, { step }: { step: number }): State {
    const stepping = steppingTo(state.picture?.scene.steps ?? [], state.stepping, step);
    return { ...state, stepping, isPlaying: false, inspected: undefined };
  },

  branchPicked(state: State, { position, index }: { position: number; index: number }): State {
    const visit = progressOf(state).visits[position];
    const branch = visit?.step.branches[index];
    if (!visit || !branch) return state;
    const stepping = withChoice(state.stepping, visit, branch);
    return at({ ...state, stepping, isPlaying: false }, position + 1);
  },

  playToggled(state: State): State {
    if (state.isPlaying) return { ...state, isPlaying: false };
    const { visits, position } = progressOf(state);
    const isAtEnd = position >= visits.length - 1;
    return playing(state, isAtEnd ? 0 : position + 1);
  },

  playTicked(state: State): State {
    return state.isPlaying ? playing(state, progressOf(state).position + 1) : state;
  },
};

function at(state: State, wanted: number): State {
  const { position } = progressOf({ ...state, stepping: { ...state.stepping, position: wanted } });
  return { ...state, stepping: { ...state.stepping, position } };
}

function playing(state: State, position: number): State {
  return { ...at(state, position), isPlaying: position < progressOf(state).visits.length - 1 };
}
