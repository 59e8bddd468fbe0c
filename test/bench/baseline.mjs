// The yardstick: reads the links with a regular expression, and builds one shortest-path tree for
// each distinct segment of the paths, on a textbook binary heap. It checks nothing and works out no
// label.
import { readFileSync } from 'node:fs';

const NODE = /^node /gm;
const LINK = /^link n(\d+) -- n(\d+) \{ metric (\d+)/gm;
const GROUP = /^anycast (\w+) .* members (.*) \}/gm;
const SEGMENTS = / via (\w+), (\w+)/g;
const UNREACHED = 2 ** 30;

const text = readFileSync(process.argv[2], 'utf8');
const arcsOf = readArcs();
const size = arcsOf.length;

// An entry is cost * size + node, so that one number orders it.
const heap = new Float64Array(16 * size);
let length = 0;

let sum = 0;
for (const owners of readSegments()) sum += costsTo(owners)[0];
console.log(sum);

/** For each node, a flat list: a neighbour, the metric to it, the next neighbour, and so on. */
function readArcs() {
  const arcs = Array.from(text.matchAll(NODE), () => []);
  for (const [, a, b, metric] of text.matchAll(LINK)) {
    arcs[a].push(Number(b), Number(metric));
    arcs[b].push(Number(a), Number(metric));
  }
  return arcs;
}

/** For each distinct segment, the numbers of the nodes that own it. */
function readSegments() {
  const members = new Map();
  for (const [, group, list] of text.matchAll(GROUP)) members.set(group, list.split(', '));
  const segments = new Set();
  for (const [, first, second] of text.matchAll(SEGMENTS)) segments.add(first).add(second);
  return Array.from(segments, segment => {
    const owners = members.get(segment) ?? [segment];
    return owners.map(name => Number(name.slice('n'.length)));
  });
}

function costsTo(owners) {
  const costs = new Int32Array(size).fill(UNREACHED);
  for (const owner of owners) {
    costs[owner] = 0;
    push(owner);
  }
  while (length > 0) {
    const entry = pop();
    const cost = Math.floor(entry / size);
    const node = entry - cost * size;
    const isOutdated = cost !== costs[node];
    if (isOutdated) continue;
    const arcs = arcsOf[node];
    for (let i = 0; i < arcs.length; i += 2) {
      const neighbour = arcs[i];
      const total = cost + arcs[i + 1];
      if (total >= costs[neighbour]) continue;
      costs[neighbour] = total;
      push(total * size + neighbour);
    }
  }
  return costs;
}

function push(entry) {
  let at = length++;
  while (at > 0) {
    const parent = (at - 1) >> 1;
    if (heap[parent] <= entry) break;
    heap[at] = heap[parent];
    at = parent;
  }
  heap[at] = entry;
}

function pop() {
  const top = heap[0];
  const last = heap[--length];
  let at = 0;
  for (let child = 1; child < length; child = 2 * at + 1) {
    if (child + 1 < length && heap[child + 1] < heap[child]) child++;
    if (heap[child] >= last) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = last;
  return top;
}
