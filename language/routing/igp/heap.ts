/** A binary min-heap of integers, on typed arrays. */

const FIRST_CAPACITY = 256;

export class Heap {
  size = 0;
  private keys = new Float64Array(FIRST_CAPACITY);
  private items = new Int32Array(FIRST_CAPACITY);

  get lowestKey(): number {
    return this.keys[0] as number;
  }

  get lowestItem(): number {
    return this.items[0] as number;
  }

  push(key: number, item: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, items } = this;
    // The hole at the end rises until the key fits it.
    let hole = this.size;
    this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if ((keys[parent] as number) <= key) break;
      keys[hole] = keys[parent] as number;
      items[hole] = items[parent] as number;
      hole = parent;
    }
    keys[hole] = key;
    items[hole] = item;
  }

  removeLowest(): void {
    this.size--;
    const { keys, items, size } = this;
    // The hole at the top sinks until the last key fits it.
    const key = keys[size] as number;
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      const sibling = child + 1;
      if (sibling < size && (keys[sibling] as number) < (keys[child] as number)) child = sibling;
      if ((keys[child] as number) >= key) break;
      keys[hole] = keys[child] as number;
      items[hole] = items[child] as number;
      hole = child;
    }
    keys[hole] = key;
    items[hole] = items[size] as number;
  }

  private grow(): void {
    const keys = new Float64Array(2 * this.size);
    keys.set(this.keys);
    this.keys = keys;
    this.items = doubled(this.items);
  }
}

/** A copy with as much room again. */
export function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}
