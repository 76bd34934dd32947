/**
 * Where a kernel leaves a result of several doubles, so that it need not allocate: high and low for a double-double,
 * real and imaginary for a machine complex number, and all four for a complex double-double.
 * The next kernel call overwrites it.
 */
export const out = new Float64Array(4);

/** The bits by which the range of a calculator's reals is widened at both ends, while an integral takes one sample. */
export const leeway = { bits: 0 };
