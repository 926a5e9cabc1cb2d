import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Finding } from '@panelgate/contracts';
import { quickCamera, renderUnit } from '@panelgate/simulator';
import { findModule } from '@panelgate/spec-db';
import type { NamedBytes } from './api-client.js';
import { HDA } from './lots.js';

const { geometry } = findModule(HDA);

/** Simulated photos of one HDA module with these defects, as the files of a unit's folder. */
export function photosOf(defects: object[], options: object = {}) {
  return renderUnit({ geometry, defects: defects as Finding[], camera: quickCamera(geometry), seed: 7, ...options });
}

export async function writeFolder(folder: string, files: NamedBytes[]) {
  await mkdir(folder, { recursive: true });
  for (const { name, bytes } of files) await writeFile(join(folder, name), bytes);
  return files.map(({ name }) => join(folder, name));
}
