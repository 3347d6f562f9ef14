// A FIFO cache behind the line protocol: worstcase hunt --exec 'node fifo-program.mjs' k=3
import { createInterface } from 'node:readline';

let capacity = 0;
const cache = new Set();

for await (const line of createInterface({ input: process.stdin })) {
  const [word, value] = line.split(' ');
  if (word === 'reset') {
    capacity = Number(value);
    cache.clear();
    console.log('ok');
  } else if (cache.has(value)) {
    console.log('hit');
  } else {
    if (cache.size === capacity) cache.delete(cache.values().next().value);
    cache.add(value);
    console.log('miss');
  }
}
