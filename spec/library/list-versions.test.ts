/** Lists that share an array, beside plain copies. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { List } from '../../runtime/list.ts';
import { seededRandom } from '../support/random.ts';

test('replacing an element of any earlier list changes no other', () => {
  const random = seededRandom(1);

  for (const length of [1, 2, 7, 100]) {
    const first = Array.from({ length }, (_, index) => index);
    const pairs = [[new List([...first]), first]];

    for (let step = 0; step < 3000; step++) {
      const [list, copy] = random(3) ? pairs.at(-1) : pairs[random(pairs.length)];
      const index = random(length);
      pairs.push([list.with(index, -step), copy.with(index, -step)]);

      const [other, expected] = pairs[random(pairs.length)];
      if (random(4) === 0) assert.deepEqual(other.items, expected);
    }
    for (const [list, copy] of pairs) assert.deepEqual(list.items, copy);
  }
});
