import type { Plane } from '../maths/plane.js';
import { dot } from '../maths/least-squares.js';
import { indexes, median, robustSigma } from '../maths/statistics.js';

const LEAST_CYCLES = 3;
const LEAST_DEPTH = 0.002;
/** Of the variation from row to row. One band of mura spreads over many frequencies, and stays well below. */
const LEAST_EXPLAINED = 0.35;
const MOST_WAVES = 3;
const LEAST_BLOCKS_IN_ROW = 8;

interface Wave {
  cycles: number;
  cosine: number;
  sine: number;
}

function waveAt(profile: number[], cycles: number): Wave {
  const step = (2 * Math.PI * cycles) / profile.length;
  const [stepCosine, stepSine] = [Math.cos(step), Math.sin(step)];
  const wave = { cycles, cosine: 0, sine: 0 };
  let [cosine, sine] = [Math.cos(step / 2), Math.sin(step / 2)];
  for (const value of profile) {
    wave.cosine += (2 * value * cosine) / profile.length;
    wave.sine += (2 * value * sine) / profile.length;
    const turned = cosine * stepCosine - sine * stepSine;
    sine = sine * stepCosine + cosine * stepSine;
    cosine = turned;
  }
  return wave;
}

function depthOf({ cosine, sine }: Wave): number {
  return Math.hypot(cosine, sine);
}

function strongestWave(profile: number[]): Wave {
  const best = (from: number, step: number, count: number): Wave =>
    indexes(Math.max(1, count))
      .map((index) => waveAt(profile, from + index * step))
      .reduce((most, wave) => (depthOf(wave) > depthOf(most) ? wave : most));
  const rough = best(LEAST_CYCLES, 0.25, Math.floor(4 * (profile.length / 2.1 - LEAST_CYCLES)));
  return best(rough.cycles - 0.2, 0.02, 21);
}

/** `share` runs from 0 to 1 over the camera rows that the panel spans. */
function heightOf({ cycles, cosine, sine }: Wave, share: number): number {
  return cosine * Math.cos(2 * Math.PI * cycles * share) + sine * Math.sin(2 * Math.PI * cycles * share);
}

/**
 * A dimmed backlight and a rolling shutter make bands that repeat along the sensor. Returns them for each block, given
 * each block's place along the sensor, or null where there are none.
 */
export function bandingOf(relief: Plane, places: Float32Array): Float32Array | null {
  const first = places.reduce((least, place) => Math.min(least, place));
  const span = places.reduce((most, place) => Math.max(most, place)) - first + 1e-3;
  const rows = indexes(relief.height).map((): number[] => []);
  places.forEach((place, block) => rows[Math.floor((rows.length * (place - first)) / span)]?.push(relief.data[block]!));
  const medians = rows.map((row) => (row.length < LEAST_BLOCKS_IN_ROW ? 0 : median(row)));
  // Rows that a band of mura crosses say nothing of the waves.
  const largest = 1.6 * robustSigma(medians);
  let profile = medians.map((value) => (Math.abs(value) < largest ? value : 0));

  const waves: Wave[] = [];
  while (waves.length < MOST_WAVES) {
    const wave = strongestWave(profile);
    const explained = (profile.length * depthOf(wave) ** 2) / 2 / dot(profile, profile);
    if (!(depthOf(wave) > LEAST_DEPTH && explained > LEAST_EXPLAINED)) break;
    waves.push(wave);
    profile = profile.map((value, row) => value - heightOf(wave, (row + 0.5) / rows.length));
  }
  if (waves.length === 0) return null;
  return places.map((place) => waves.reduce((total, wave) => total + heightOf(wave, (place - first) / span), 0));
}
