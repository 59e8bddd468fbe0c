/** A binary min-heap of integers, on typed arrays. */
export class Heap {
  size = 0;
  private keys = new Float64Array(256);
  private items = new Int32Array(256);

  get lowestKey(): number {
    return this.keys[0] as number;
  }

  get lowestItem(): number {
    return this.items[0] as number;
  }

  push(key: number, item: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, items } = this;
    let at = this.size++;
    for (
      let parent = (at - 1) >> 1;
      at > 0 && (keys[parent] as number) > key;
      at = parent, parent = (at - 1) >> 1
    ) {
      keys[at] = keys[parent] as number;
      items[at] = items[parent] as number;
    }
    keys[at] = key;
    items[at] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const top = items[0] as number;
    const size = --this.size;
    const key = keys[size] as number;
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && (keys[child + 1] as number) < (keys[child] as number)) child++;
      if ((keys[child] as number) >= key) break;
      keys[at] = keys[child] as number;
      items[at] = items[child] as number;
    }
    keys[at] = key;
    items[at] = items[size] as number;
    return top;
  }

  private grow(): void {
    const { keys, items } = this;
    (this.keys = new Float64Array(2 * keys.length)).set(keys);
    (this.items = new Int32Array(2 * items.length)).set(items);
  }
}
