/**
 * The vertices that wait to be settled, cheapest first. Networks use few distinct metrics, so many
 * vertices wait at one cost. Those share a chain, and only a chain's head goes through the heap.
 */
import { doubled, Heap } from './heap.js';

/** A power of two. */
const SLOTS = 4096;
const FIRST_CAPACITY = 1024;
const NO_ENTRY = -1;

const slotOf = (cost: number): number => cost & (SLOTS - 1);

export class Frontier {
  private readonly heads = new Heap();
  /** For each slot: the latest cost that fell in it. */
  private readonly slotCost = new Float64Array(SLOTS);
  /** For each slot: the head of that cost's chain, while it is on the heap. */
  private readonly slotHead = new Int32Array(SLOTS).fill(NO_ENTRY);
  /** For each entry: its vertex. */
  private vertices = new Int32Array(FIRST_CAPACITY);
  /** For each entry: the next one of its chain. */
  private next = new Int32Array(FIRST_CAPACITY);
  private entryCount = 0;

  get isEmpty(): boolean {
    return this.heads.size === 0;
  }

  get lowestCost(): number {
    return this.heads.lowestKey;
  }

  push(cost: number, vertex: number): void {
    const entry = this.newEntry(vertex);
    const { next } = this;
    const slot = slotOf(cost);
    const head = this.slotHead[slot] as number;
    if (head !== NO_ENTRY && this.slotCost[slot] === cost) {
      next[entry] = next[head] as number;
      next[head] = entry;
      return;
    }
    next[entry] = NO_ENTRY;
    this.slotCost[slot] = cost;
    this.slotHead[slot] = entry;
    this.heads.push(cost, entry);
  }

  /** A chain's head leaves last, so that the heap is touched once for each chain. */
  pop(): number {
    const { heads, next } = this;
    const head = heads.lowestItem;
    const second = next[head] as number;
    if (second !== NO_ENTRY) {
      next[head] = next[second] as number;
      return this.vertices[second] as number;
    }
    const slot = slotOf(heads.lowestKey);
    if (this.slotHead[slot] === head) this.slotHead[slot] = NO_ENTRY;
    heads.removeLowest();
    if (this.isEmpty) this.entryCount = 0;
    return this.vertices[head] as number;
  }

  private newEntry(vertex: number): number {
    const entry = this.entryCount;
    if (entry === this.next.length) {
      this.vertices = doubled(this.vertices);
      this.next = doubled(this.next);
    }
    this.entryCount++;
    this.vertices[entry] = vertex;
    return entry;
  }
}
