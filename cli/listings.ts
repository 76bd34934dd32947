/** `--emit`: the compiled code, on standard output. */
import type { Listing } from '../frontends/index.ts';
import { writeOut } from './streams.ts';

export function printListings(emit: 'ir' | 'js'): (listing: Listing) => void {
  return (listing) => writeOut(emit === 'js' ? `${listing.js};\n` : `${listing.ir}\n\n`);
}
