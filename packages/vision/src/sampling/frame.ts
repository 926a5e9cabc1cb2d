import type { Picture } from '../files/picture.js';

/** A picture, with what it takes to read linear light from it. */
export interface Frame extends Picture {
  /** Whether stored values are proportional to light already; if not, they follow the sRGB curve. */
  linear: boolean;
}

/** From the first power up. Within 0.007 of the sRGB curve, and within 0.0007 in its darkest tenth. */
const SRGB_POLYNOMIAL = [0.04, 0.585, 0.375];
const STRAIGHT_LINE = [1, 0, 0];

/** The polynomial that turns a stored value into light, where full scale is 1. */
export function curveOf({ linear, fullScale }: Pick<Frame, 'linear' | 'fullScale'>): number[] {
  return (linear ? STRAIGHT_LINE : SRGB_POLYNOMIAL).map((term, power) => term / fullScale ** (power + 1));
}

export function lightOf(stored: number, curve: number[]): number {
  return stored * (curve[0]! + stored * (curve[1]! + stored * curve[2]!));
}

/** ITU-R BT.709. */
export function luminanceOf([red = 0, green = red, blue = red]: number[]): number {
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
