import { type Capture, type Pattern, PATTERNS } from '@panelgate/contracts';
import type { SimulatedCamera } from './camera.js';
import { develop, encode } from './develop.js';
import { paintHealthyPanel } from './healthy-panel.js';
import { paintDefects } from './paint-defects.js';
import type { Placement } from './placement.js';
import { type PhotoRequest, sceneOf, type UnitRequest } from './scene.js';
import { expose } from './sensor.js';

export interface RenderedFile {
  name: string;
  bytes: Buffer;
}

async function renderPixels(request: PhotoRequest): Promise<Buffer> {
  const scene = sceneOf(request);
  const light = await paintHealthyPanel(scene);
  await paintDefects(scene, light);
  return develop(scene.camera, await expose(scene, light));
}

/** One photo, as the camera's file. The same request always gives the same bytes. */
export async function renderPhoto(request: PhotoRequest): Promise<Buffer> {
  return encode(request.camera, await renderPixels(request));
}

/** Where the panel lies in the photo that this request renders. */
export function placementOf(request: PhotoRequest): Placement {
  return sceneOf(request).placement;
}

/** What the camera writes to capture.json. */
export function captureOf({ exposureMs, linear }: SimulatedCamera): Capture {
  return { exposureMs, linear, simulated: true };
}

/** A unit's folder: a photo of each pattern (all seven unless told), and capture.json. */
export async function renderUnit(request: UnitRequest & { patterns?: readonly Pattern[] }): Promise<RenderedFile[]> {
  const { camera, patterns = PATTERNS } = request;
  const extension = camera.format === 'png' ? 'png' : 'jpg';
  const files: RenderedFile[] = [];
  const save = async (pattern: Pattern, pixels: Buffer): Promise<void> => {
    files.push({ name: `${pattern}.${extension}`, bytes: await encode(camera, pixels) });
  };
  // Each photo is encoded on another thread while the next is painted.
  let saving = Promise.resolve();
  for (const pattern of patterns) {
    const [pixels] = await Promise.all([renderPixels({ ...request, pattern }), saving]);
    saving = save(pattern, pixels);
  }
  await saving;
  return [...files, { name: 'capture.json', bytes: Buffer.from(JSON.stringify(captureOf(camera))) }];
}
