import { describe, expect, it } from 'vitest';
import {
  binomialAtLeast,
  chiSquareCdf,
  chiSquareQuantile,
  normalCdf,
  normalQuantile,
  proportionInterval,
} from '../src/index.js';

describe('distributions', () => {
  it('gives the tabulated normal and chi-square values', () => {
    expect(normalQuantile(0.975)).toBeCloseTo(1.959964, 6);
    expect(normalCdf(-3)).toBeCloseTo(0.001349898, 9);
    expect(chiSquareQuantile(0.9, 16)).toBeCloseTo(23.541829, 6);
    expect(chiSquareCdf(18.150771, 14)).toBeCloseTo(0.8, 7);
  });
});

describe('proportionInterval', () => {
  it('reproduces 29 of 30, as published by the `reliability` project', () => {
    const { lower, upper } = proportionInterval(29, 30);
    expect(lower).toBeCloseTo(0.8278305444, 9);
    expect(upper).toBeCloseTo(0.9991564291, 9);
  });

  it('leaves room above none found, and knows nothing without trials', () => {
    expect(proportionInterval(0, 50).lower).toBe(0);
    expect(proportionInterval(0, 50).upper).toBeCloseTo(1 - 0.025 ** (1 / 50), 12);
    expect(proportionInterval(0, 0)).toEqual({ lower: 0, upper: 1 });
  });

  it('refuses more events than trials', () => {
    expect(() => proportionInterval(3, 2)).toThrow(RangeError);
  });
});

it('sums the binomial tail', () => {
  expect(binomialAtLeast(2, 3, 0.1)).toBeCloseTo(3 * 0.01 * 0.9 + 0.001, 12);
  expect([binomialAtLeast(0, 3, 0.1), binomialAtLeast(4, 3, 0.1)]).toEqual([1, 0]);
});
