/**
 * The Taylor series of the sine and the cosine, in blocks of terms that take one division each. Each term is the last
 * times −x²/f, where f runs through 1·2, 3·4… for the cosine, and through 2·3, 4·5… for the sine.
 */
import { binaryLog } from '../big/metered.ts';

export interface Block {
  /** The f of each term. */
  readonly divisors: readonly number[];
  readonly product: bigint;
  /** log2 of the product. */
  readonly size: number;
  /** What `groupsOf` has given so far, by width. */
  readonly groups: bigint[][];
}

/** The blocks so far, by twice their length plus `odd`. They hold for every argument and precision. */
const BLOCKS = new Map<number, Block[]>();

const productOf = (factors: readonly number[]): bigint => factors.reduce((all, factor) => all * BigInt(factor), 1n);

function blockFrom(first: number, terms: number): Block {
  const divisors = Array.from({ length: terms }, (_, k) => (first + 2 * k) * (first + 2 * k + 1));
  const product = productOf(divisors);
  return { divisors, product, size: binaryLog(product), groups: [] };
}

/** The products of a block's divisors, so many at a time. */
export function groupsOf({ divisors, groups }: Block, width: number): readonly bigint[] {
  groups[width] ??= Array.from({ length: divisors.length / width }, (_, k) =>
    productOf(divisors.slice(k * width, (k + 1) * width)),
  );
  return groups[width];
}

/**
 * The blocks of the sine if `odd` is 1, and of the cosine if it is 0, for x² ≤ 2^−gain. `placesOf` has the places that
 * the share of each calls for, and ends with the last block that matters.
 */
export function taylorBlocks(
  odd: 0 | 1,
  terms: number,
  gain: number,
  places: number,
): { blocks: readonly Block[]; placesOf: readonly number[] } {
  const blocks = BLOCKS.get(2 * terms + odd) ?? [];
  BLOCKS.set(2 * terms + odd, blocks);

  const placesOf: number[] = [];
  for (let left = places, index = 0; left > 0; left -= blocks[index++].size + terms * gain) {
    blocks[index] ??= blockFrom(2 * terms * index + odd + 1, terms);
    placesOf.push(Math.ceil(left));
  }
  return { blocks, placesOf };
}
