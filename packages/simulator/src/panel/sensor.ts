import { seededRandom } from '@panelgate/contracts';
import { eachRow } from './bands.js';
import { filterAt } from './camera.js';
import { between, gaussian, streamFor } from './chance.js';
import { MESH_STEP } from './mesh.js';
import type { Scene } from './scene.js';
import { SHADING_DEPTH, shadingOf } from './shading.js';

/** A 12-bit converter. */
export const FULL_SCALE = 4095;

const NOISE_BITS = 14;
let normals: Float32Array | undefined;

/** Drawing a normal number for each photosite would take longer than all the rest, so they come from a table. */
function normalTable(): Float32Array {
  const random = seededRandom(NOISE_BITS);
  normals ??= Float32Array.from({ length: 2 ** NOISE_BITS }, () => gaussian(random));
  return normals;
}

interface Readout {
  /** The noise's variance in counts: so much for each count of signal, and a floor. */
  shotVariance: number;
  readVariance: number;
  normals: Float32Array;
}

/** Reads every second photosite from `first`: those under one colour of filter. */
function readRow(
  light: Float32Array,
  counts: Uint16Array,
  first: number,
  filter: number,
  shading: Float64Array,
  flicker: number,
  { shotVariance, readVariance, normals }: Readout,
  seed: number,
): void {
  let state = seed | 0;
  for (let start = 0, node = 0; start < light.length; start += MESH_STEP, node += SHADING_DEPTH) {
    const step =
      (FULL_SCALE * flicker * (shading[node + SHADING_DEPTH + filter]! - shading[node + filter]!)) / MESH_STEP;
    let gain = FULL_SCALE * flicker * shading[node + filter]! + first * step;
    const stray = FULL_SCALE * shading[node + 3]!;
    const end = Math.min(start + MESH_STEP, light.length);
    for (let x = start + first; x < end; x += 2, gain += 2 * step) {
      state = (Math.imul(state, 747796405) + 1013904223) | 0;
      const signal = light[x]! * gain + stray;
      const spread = Math.sqrt(Math.abs(signal) * shotVariance + readVariance);
      const count = (signal + spread * normals[state >>> (32 - NOISE_BITS)]! + 0.5) | 0;
      counts[x] = count < 0 ? 0 : count > FULL_SCALE ? FULL_SCALE : count;
    }
  }
}

/** They belong to the sensor, so they keep their places from unit to unit, and grow with the exposure. */
function addHotPixels({ camera, pattern }: Scene, counts: Uint16Array): void {
  const random = streamFor(counts.length, 'hot pixels');
  const hot = Math.round((camera.hotPixelsPerMegapixel * counts.length) / 1e6);
  for (let n = 0; n < hot; n++) {
    const at = Math.floor(random() * counts.length);
    const leak = between(random, 0.001, 0.012) * camera.exposureMs[pattern] * FULL_SCALE;
    counts[at] = Math.min(FULL_SCALE, counts[at]! + leak);
  }
}

/** Turns the panel's light into the sensor's raw counts. */
export async function expose(scene: Scene, light: Float32Array): Promise<Uint16Array> {
  const { camera } = scene;
  const random = streamFor(scene.seed, `noise ${scene.pattern}`);
  const shading = shadingOf(scene);
  const countsPerElectron = FULL_SCALE / camera.fullWellElectrons;
  const readout = {
    shotVariance: countsPerElectron,
    readVariance: (camera.readNoiseElectrons * countsPerElectron) ** 2,
    normals: normalTable(),
  };
  // A longer exposure spans more of the backlight's pulses, which evens them out.
  const bandDepth = scene.shown === 'sidelight' ? 0 : camera.pwmDepth / Math.max(1, scene.exposure);
  const bands = between(streamFor(scene.seed, 'pwm'), 9, 22);
  const phase = random();
  const counts = new Uint16Array(light.length);
  await eachRow(camera, (y) => {
    const flicker = 1 + bandDepth * Math.sin(2 * Math.PI * (phase + (bands * y) / camera.height));
    const [from, to] = [y * camera.width, (y + 1) * camera.width];
    const [lightRow, countsRow, nodes] = [light.subarray(from, to), counts.subarray(from, to), shading.along(y)];
    for (const first of [0, 1]) {
      readRow(lightRow, countsRow, first, filterAt(first, y), nodes, flicker, readout, random() * 2 ** 32);
    }
  });
  addHotPixels(scene, counts);
  return counts;
}
