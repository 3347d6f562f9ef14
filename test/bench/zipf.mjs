import { seededCoin } from '../../dist/src/common/seeded-coin.js';

const REQUESTS = 10_000_000;
const KEYS = 1_000_000;

/** Zipf with exponent 1, numbered by first request as the trace reader does. */
export function zipfRequests() {
  const cumulative = new Float64Array(KEYS);
  for (let rank = 0; rank < KEYS; rank++) cumulative[rank] = (cumulative[rank - 1] ?? 0) + 1 / (rank + 1);
  const coin = seededCoin(1);
  const numbers = new Map();
  return new Uint32Array(REQUESTS).map(() => {
    const drawn = (coin(2 ** 30) / 2 ** 30) * cumulative[KEYS - 1];
    let [low, high] = [0, KEYS - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (cumulative[middle] < drawn) low = middle + 1;
      else high = middle;
    }
    if (!numbers.has(low)) numbers.set(low, numbers.size);
    return numbers.get(low);
  });
}
