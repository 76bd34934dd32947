/** What the exact dialect adds to the calculator's options, results and values. */
export type ExactOptions = object;
export type ExactResult = object;
export type ExactValue = never;
