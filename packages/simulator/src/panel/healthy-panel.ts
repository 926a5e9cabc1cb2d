import { eachRow } from './bands.js';
import { filterAt, filterResponses, type Triple } from './camera.js';
import { Mesh, MESH_STEP } from './mesh.js';
import { APERTURE, type Scene } from './scene.js';

// A healthy panel's light is a profile across its stripes times a profile down its rows, and stays so under a Gaussian
// blur. Two look-ups therefore give each camera pixel, at any resolution and with true moiré.

const SAMPLES_PER_PIXEL = 96;
/** Display pixels of room for the blur, beyond each edge. */
const APRON = 8;
/** Under the side light, relative to a lit sub-pixel. The bezel scatters more than the glass. */
const SIDELIT = { glass: 0.001, bezel: 0.004 };

/** An opening within one display pixel. */
interface Opening {
  centre: number;
  width: number;
  light: number;
}

/** The normal distribution function, to within 0.0002. */
function normalBelow(z: number): number {
  if (Math.abs(z) > 5) return z > 0 ? 1 : 0;
  return 1 / (1 + Math.exp(-z * (1.5976 + 0.070566 * z * z)));
}

/** The blurred light of `count` display pixels in a row, from APRON before the first to APRON after the last. */
function profileOf(openings: readonly Opening[], count: number, sigma: number): Float32Array {
  const single = new Float32Array((2 * APRON + 1) * SAMPLES_PER_PIXEL);
  for (let i = 0; i < single.length; i++) {
    const place = (i + 0.5) / SAMPLES_PER_PIXEL - APRON;
    for (const { centre, width, light } of openings) {
      const from = normalBelow((place - centre + width / 2) / sigma);
      single[i]! += light * (from - normalBelow((place - centre - width / 2) / sigma));
    }
  }
  const [from, to] = [single.findIndex(Boolean), single.findLastIndex(Boolean)];
  const profile = new Float32Array((count + 2 * APRON) * SAMPLES_PER_PIXEL);
  for (let pixel = 0; pixel < count; pixel++) {
    const start = pixel * SAMPLES_PER_PIXEL;
    for (let i = Math.max(0, from); i <= to; i++) profile[start + i]! += single[i]!;
  }
  return profile;
}

function stripesOf(drive: Triple, response: Triple): Opening[] {
  return drive.map((light, stripe) => ({
    centre: (stripe + 0.5) / 3,
    width: APERTURE.across / 3,
    light: light * response[stripe]!,
  }));
}

const ROW: Opening[] = [{ centre: 0.5, width: APERTURE.down, light: 1 }];

/** The most light that any photosite gets from a white panel in focus, which sets the exposure. */
export function whitePeak({ camera, placement }: Scene): number {
  const peakOf = (openings: Opening[], scale: number): number =>
    Math.max(...profileOf(openings, APRON, camera.blurPx / scale));
  const across = filterResponses(camera).map((response) => peakOf(stripesOf([1, 1, 1], response), placement.scale[0]));
  return Math.max(...across) * peakOf(ROW, placement.scale[1]);
}

/** The light that each photosite gets from a panel with no fault and an even backlight. */
export async function paintHealthyPanel(scene: Scene): Promise<Float32Array> {
  const { camera, geometry, placement, blurPx } = scene;
  const sidelit = scene.shown === 'sidelight';
  const sheet = (light: number): Opening[] => [{ centre: 0.5, width: 1, light }];
  const surround = sidelit ? SIDELIT.bezel : 0;
  const across = filterResponses(camera).map((response) => {
    const openings = sidelit ? sheet(SIDELIT.glass - surround) : stripesOf(scene.drive, response);
    return profileOf(openings, geometry.columns, blurPx / placement.scale[0]);
  });
  const down = profileOf(sidelit ? sheet(1) : ROW, geometry.rows, blurPx / placement.scale[1]);
  const mesh = new Mesh(camera, 2, (x, y) => placement.toPanel(x, y).map((at) => (at + APRON) * SAMPLES_PER_PIXEL));
  const { width, height } = camera;
  const light = new Float32Array(width * height);
  await eachRow(camera, (y) => {
    const row = light.subarray(y * width, (y + 1) * width);
    const nodes = mesh.along(y);
    for (const first of [0, 1]) paintRow(row, first, nodes, across[filterAt(first, y)]!, down, surround);
  });
  return light;
}

/** Paints every second pixel from `first`: those under one colour of filter. */
function paintRow(
  row: Float32Array,
  first: number,
  nodes: Float64Array,
  across: Float32Array,
  down: Float32Array,
  surround: number,
): void {
  for (let start = 0, node = 0; start < row.length; start += MESH_STEP, node += 2) {
    const stepU = (nodes[node + 2]! - nodes[node]!) / MESH_STEP;
    const stepV = (nodes[node + 3]! - nodes[node + 1]!) / MESH_STEP;
    let u = nodes[node]! + first * stepU;
    let v = nodes[node + 1]! + first * stepV;
    const end = Math.min(start + MESH_STEP, row.length);
    for (let x = start + first; x < end; x += 2, u += 2 * stepU, v += 2 * stepV) {
      const inside = u >= 0 && v >= 0 && u < across.length && v < down.length;
      row[x] = inside ? surround + across[u | 0]! * down[v | 0]! : surround;
    }
  }
}
