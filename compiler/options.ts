/** The compiler's options. They are part of the public types, so this file imports nothing. */

export interface CompilerOptions {
  /** False turns off every pass. Results do not change. */
  optimise?: boolean | undefined;
  /** False keeps every value boxed, in the domains that allow it. Results do not change. */
  specialise?: boolean | undefined;
  /** Receives the IR and the JavaScript of everything that is compiled. */
  onCompile?: ((listing: Listing) => void) | undefined;
}

export interface Listing {
  ir: string;
  js: string;
}
