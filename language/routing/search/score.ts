/** How good a segment list is, and which lists are not worth going on with. */
import { getOrAdd, maxOf } from '../../model/collections.js';
import type { Reach } from '../igp/routing.js';
import type { Move } from './moves.js';

/** Lower is better, and each counts before the next. */
export interface Score {
  readonly cost: number;
  readonly labels: number;
  readonly provisionals: number;
}

export function compareScores(a: Score, b: Score): number {
  return a.cost - b.cost || a.labels - b.labels || a.provisionals - b.provisionals;
}

/** Breaks a tie by the first move in which two lists differ. */
export function compareMoves(a: readonly Move[], b: readonly Move[]): number {
  for (const [i, move] of a.entries()) {
    const other = b[i];
    if (other && other.order !== move.order) return move.order - other.order;
  }
  return a.length - b.length;
}

/** A list's score, and where it leaves the packet. Lists with the same `ending` go on alike. */
export interface Standing extends Score {
  readonly ending: string;
  /** How deep the list may grow, given the links that it leaves by. */
  readonly mostLabels: number;
}

/** Each node with its stage, and with how much cheaper it is reached than the dearest. */
export function endingOf(reaches: readonly Reach[], { isAnycast }: { isAnycast: boolean }): string {
  const dearest = maxOf(reaches, reach => reach.cost);
  const parts = reaches.map(({ node, stage, cost }) => `${node.id}/${stage}/${dearest - cost}`);
  return parts.sort().join() + (isAnycast ? '*' : '');
}

/** The lists that the search has gone on with. */
export class Standings {
  private readonly byEnding = new Map<string, Standing[]>();

  add(standing: Standing): void {
    getOrAdd(this.byEnding, standing.ending, () => []).push(standing);
  }

  /** A cheaper list with more labels beats none, since the MSD may rule it out further on. */
  beat(standing: Standing): boolean {
    const rivals = this.byEnding.get(standing.ending) ?? [];
    return rivals.some(
      rival =>
        rival.labels <= standing.labels &&
        rival.mostLabels >= standing.mostLabels &&
        compareScores(rival, standing) <= 0,
    );
  }
}
