// Written by scripts/make-constants.py.

/** What Math.PI and Math.E leave out. */
export const PI_LOW = 1.2246467991473532e-16;
export const E_LOW = 1.4456468917292502e-16;

/** ln 2 in three parts. The first two have 32 bits, so their products with 21-bit integers are exact. */
export const LN2_1 = 0.6931471806019545;
export const LN2_2 = -4.200915072890502e-11;
export const LN2_3 = 2.0941744292700725e-21;

/** π/2048 in three parts. */
export const ANGLE_STEP_1 = 0.0015339807878856412;
export const ANGLE_STEP_2 = 5.979720698961686e-20;
export const ANGLE_STEP_3 = -1.462289946151533e-36;
