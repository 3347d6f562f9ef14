import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { Coin } from '../kernel/referee.js';

/** The same seed gives the same flips on every machine. */
export function seededCoin(seed: number): Coin {
  const generator = xoroshiro128plus(seed);
  // The first outputs of nearby seeds are alike.
  generator.jump();
  return (sides) => uniformInt(generator, 0, sides - 1);
}
