import { E_LOW, PI_LOW } from '../double-double/constants.ts';
import { Complex, Real } from './value.ts';

export const PI = new Real(Math.PI, PI_LOW);
export const E = new Real(Math.E, E_LOW);
export const I = new Complex(0, 0, 1, 0);
