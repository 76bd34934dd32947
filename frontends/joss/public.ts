/** What the joss dialect adds to the calculator's options, results and values. */
export type JossOptions = object;
export type JossResult = object;
export type JossValue = never;
