// The yardstick: reads the links with a regular expression, and builds one shortest-path tree for each distinct
// segment of the paths, on a textbook binary heap. It checks nothing and works out no label.
import { readFileSync } from 'node:fs';

const text = readFileSync(process.argv[2], 'utf8');
const neighbours = Array.from(text.matchAll(/^node /gm), () => []);
for (const [, a, b, metric] of text.matchAll(/^link n(\d+) -- n(\d+) \{ metric (\d+)/gm)) {
  neighbours[a].push(Number(b), Number(metric));
  neighbours[b].push(Number(a), Number(metric));
}
const members = new Map(
  Array.from(text.matchAll(/^anycast (\w+) .* members (.*) \}/gm), ([, name, list]) => [
    name,
    list.split(', '),
  ]),
);
const segments = new Set(
  Array.from(text.matchAll(/ via (\w+), (\w+)/g), match => match.slice(1)).flat(),
);
const size = neighbours.length;

// An entry is cost * size + node, so that one number orders it.
const heap = new Float64Array(16 * size);
let length = 0;
const push = entry => {
  let at = length++;
  for (; at > 0 && heap[(at - 1) >> 1] > entry; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = entry;
};
const pop = () => {
  const top = heap[0],
    last = heap[--length];
  let at = 0;
  for (let child = 1; child < length; at = child, child = 2 * child + 1) {
    if (child + 1 < length && heap[child + 1] < heap[child]) child++;
    if (heap[child] >= last) break;
    heap[at] = heap[child];
  }
  heap[at] = last;
  return top;
};

let sum = 0;
for (const segment of segments) {
  const costs = new Int32Array(size).fill(2 ** 30);
  for (const name of members.get(segment) ?? [segment]) {
    costs[name.slice(1)] = 0;
    push(Number(name.slice(1)));
  }
  while (length > 0) {
    const entry = pop(),
      cost = Math.floor(entry / size),
      node = entry - cost * size,
      arcs = neighbours[node];
    for (let i = 0; cost === costs[node] && i < arcs.length; i += 2) {
      if (cost + arcs[i + 1] < costs[arcs[i]])
        push((costs[arcs[i]] = cost + arcs[i + 1]) * size + arcs[i]);
    }
  }
  sum += costs[0];
}
console.log(sum);
