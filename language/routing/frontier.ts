import { Heap } from './heap.js';

const SLOTS = 4096;
const NONE = -1;

/**
 * The vertices that wait to be settled, cheapest first. Networks use few distinct metrics, so many vertices
 * wait at one cost. Those share a chain, and only a chain's head goes through the heap.
 */
export class Frontier {
  private readonly heads = new Heap();
  /** For each cost, modulo `SLOTS`: the latest such cost, and the head of its chain while that is on the heap. */
  private readonly slotCost = new Float64Array(SLOTS);
  private readonly slotHead = new Int32Array(SLOTS).fill(NONE);
  /** For each entry: its vertex, and the next entry of its chain. */
  private vertices = new Int32Array(1024);
  private next = new Int32Array(1024);
  private entries = 0;

  get isEmpty(): boolean {
    return this.heads.size === 0;
  }

  get lowestCost(): number {
    return this.heads.lowestKey;
  }

  push(cost: number, vertex: number): void {
    if (this.entries === this.next.length) this.grow();
    const { next } = this;
    const entry = this.entries++;
    const slot = cost & (SLOTS - 1);
    const head = this.slotHead[slot] as number;
    this.vertices[entry] = vertex;
    if (head !== NONE && this.slotCost[slot] === cost) {
      next[entry] = next[head] as number;
      next[head] = entry;
      return;
    }
    next[entry] = NONE;
    this.slotCost[slot] = cost;
    this.slotHead[slot] = entry;
    this.heads.push(cost, entry);
  }

  pop(): number {
    const { heads, next } = this;
    const head = heads.lowestItem;
    const second = next[head] as number;
    if (second !== NONE) {
      next[head] = next[second] as number;
      return this.vertices[second] as number;
    }
    const slot = heads.lowestKey & (SLOTS - 1);
    if (this.slotHead[slot] === head) this.slotHead[slot] = NONE;
    heads.pop();
    if (heads.size === 0) this.entries = 0;
    return this.vertices[head] as number;
  }

  private grow(): void {
    const { vertices, next } = this;
    (this.vertices = new Int32Array(2 * vertices.length)).set(vertices);
    (this.next = new Int32Array(2 * next.length)).set(next);
  }
}
