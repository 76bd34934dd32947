/** How a kernel is stored for inlining. */

/**
 * Each expression is in prefix form, with spaces between its words: `- * a b c` is a·b − c. `~` negates,
 * `% a b c` is `productError`, and a longer word is a function of `Math`. The operands and then the steps are named by `nameAt`.
 */
export interface Template {
  /** The values that are used more than once, in order. */
  readonly steps: readonly string[];
  /** What the kernel stores in `out`. */
  readonly outputs: readonly string[];
  /** What the kernel returns. */
  readonly holds: string;
}

export const nameAt = (index: number): string => String.fromCharCode(97 + (index % 26)) + "'".repeat(index / 26);
