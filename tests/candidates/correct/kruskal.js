// verdict: OK
// style: Node with typed arrays for the forest and BigInt for the cost.
'use strict';

const words = require('fs').readFileSync(0, 'latin1').trim().split(/\s+/);
const [cities, count] = words.slice(0, 2).map(Number);
const [goldPrice, silverPrice] = words.slice(2, 4).map(BigInt);

function column(offset) {
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++) values[i] = Number(words[4 + 4 * i + offset]);
  return values;
}

const [from, to, gold, silver] = [0, 1, 2, 3].map(column);
const parent = new Int32Array(cities + 1);
const forest = new Int32Array(cities);

function find(city) {
  while (parent[city] !== city) {
    parent[city] = parent[parent[city]];
    city = parent[city];
  }
  return city;
}

// Returns the new size of the forest.
function add(road, size) {
  let at = size;
  for (; at > 0 && silver[forest[at - 1]] > silver[road]; at--) forest[at] = forest[at - 1];
  forest[at] = road;
  for (let city = 1; city <= cities; city++) parent[city] = city;
  let kept = 0;
  for (let i = 0; i <= size; i++) {
    const a = find(from[forest[i]]);
    const b = find(to[forest[i]]);
    if (a === b) continue;
    parent[a] = b;
    forest[kept++] = forest[i];
  }
  return kept;
}

let size = 0;
let best = -1n;
for (const road of [...gold.keys()].sort((a, b) => gold[a] - gold[b])) {
  size = add(road, size);
  if (size < cities - 1) continue;
  const cost = BigInt(gold[road]) * goldPrice + BigInt(silver[forest[size - 1]]) * silverPrice;
  if (best < 0n || cost < best) best = cost;
}
console.log(best.toString());
