/** The walk in columns, one for each hop, with the wires that lead from each to the next. */
import { getOrAdd } from '../../model/collections.js';
import type { Branch, Step } from '../scene.js';

export interface Stop {
  /**
   * `passing`: a short branch waits here for a longer one that it joins. `again`: a loop comes back
   * to a step that stands further left.
   */
  kind: 'step' | 'passing' | 'again';
  /** An index into the scene's steps. Of the step that lies ahead, if it is `passing`. */
  step: number;
}

export interface Wire {
  from: Stop;
  to: Stop;
  /** Undefined if `from` is only passed. */
  branch: Branch | undefined;
}

export interface Column {
  stops: Stop[];
  /** To the next column, from the top down. */
  wires: Wire[];
}

export function unroll(steps: readonly Step[]): Column[] {
  const depths = depthsOf(steps);
  const columns: Column[] = [];
  let stops: Stop[] = steps.length > 0 ? [{ kind: 'step', step: 0 }] : [];
  while (stops.length > 0) {
    const isDue = (step: number): boolean => depths[step] === columns.length + 1;
    const { wires, next } = wiresFrom(stops, steps, isDue);
    columns.push({ stops, wires });
    stops = next;
  }
  return columns;
}

/** The most hops that lead to each step. In walk order, only a loop leads backwards. */
function depthsOf(steps: readonly Step[]): number[] {
  const depths = steps.map(() => 0);
  for (const [i, { branches }] of steps.entries()) {
    const onward = (depths[i] ?? 0) + 1;
    for (const { step } of branches) {
      if (step > i) depths[step] = Math.max(depths[step] ?? 0, onward);
    }
  }
  return depths;
}

function wiresFrom(
  stops: readonly Stop[],
  steps: readonly Step[],
  isDue: (step: number) => boolean,
): { wires: Wire[]; next: Stop[] } {
  const reached = new Map<string, Stop>();
  const reach = (kind: Stop['kind'], step: number): Stop =>
    getOrAdd(reached, `${kind} ${step}`, () => ({ kind, step }));
  const towards = (step: number): Stop => reach(isDue(step) ? 'step' : 'passing', step);

  const wires: Wire[] = [];
  for (const from of stops) {
    if (from.kind === 'passing') wires.push({ from, to: towards(from.step), branch: undefined });
    if (from.kind !== 'step') continue;
    for (const branch of steps[from.step]?.branches ?? []) {
      const to = branch.step > from.step ? towards(branch.step) : reach('again', branch.step);
      wires.push({ from, to, branch });
    }
  }
  return { wires, next: [...reached.values()] };
}
