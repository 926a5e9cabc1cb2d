import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Analysis, Finding } from '@panelgate/contracts';
import {
  captureOf,
  quickCamera,
  type RenderedFile,
  renderUnit,
  ROUGH_CAMERA,
  type UnitRequest,
} from '@panelgate/simulator';
import { onTestFinished } from 'vitest';
import { scratchDir } from '../../../test/support/scratch.js';
import { inspectUnit, type UnitPhotos } from '../src/unit/inspect-unit.js';

/** A panel small enough to render and analyse in a moment: 24 × 16 mm. */
export const GEOMETRY = { columns: 120, rows: 80, pitchXMm: 0.2, pitchYMm: 0.2 };
export const CAMERA = { ...quickCamera(GEOMETRY), fill: 0.88 };
/** All of the rough camera's faults, at under four camera pixels to a display pixel. */
export const ROUGH = { ...ROUGH_CAMERA, width: 540, height: 400, hotPixelsPerMegapixel: 60 };

export async function render(request: Partial<UnitRequest> = {}) {
  const files = await renderUnit({ geometry: GEOMETRY, camera: CAMERA, defects: [], seed: 1, ...request });
  return files.filter(({ name }) => name !== 'capture.json');
}

/** As the server stores them: under a path that says nothing. */
export async function save({ name, bytes }: RenderedFile) {
  const folder = await scratchDir();
  onTestFinished(folder.remove);
  const path = join(folder.path, 'stored');
  await writeFile(path, bytes);
  return { name, path };
}

export async function inspect(files: RenderedFile[], options: Partial<UnitPhotos> = {}) {
  return inspectUnit({ geometry: GEOMETRY, photos: await Promise.all(files.map(save)), ...options });
}

export async function photograph(request: Partial<UnitRequest> = {}) {
  const { geometry = GEOMETRY, camera = CAMERA } = request;
  return inspect(await render(request), { geometry, capture: captureOf(camera) });
}

export function bytesOf(files: RenderedFile[], pattern: string) {
  return files.find(({ name }) => name.startsWith(pattern))!.bytes;
}

export function replacing(files: RenderedFile[], pattern: string, bytes: Buffer) {
  return files.map((file) => (file.name.startsWith(pattern) ? { ...file, bytes } : file));
}

function brief(finding: Finding) {
  if ('col' in finding) return `${finding.kind} ${finding.col} ${finding.row} ${finding.channel}`;
  if ('index' in finding) return `${finding.polarity} ${finding.orientation} ${finding.index}`;
  return finding.kind;
}

export function briefly(findings: Finding[]) {
  return findings.map(brief).sort();
}

/** Findings and retakes together, so that an empty list cannot hide a retake. */
export function outcomeOf({ findings, retake }: Analysis) {
  return [...briefly(findings), ...retake.map(({ pattern, code }) => `${pattern}: ${code}`)];
}
