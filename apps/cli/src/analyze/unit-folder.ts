import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type Capture,
  captureSchema,
  isCaptureFile,
  isStrayFile,
  messageOf,
  parseInput,
  Refusal,
} from '@panelgate/contracts';
import type { PhotoFile } from '@panelgate/vision';
import { readJsonFile } from '../io/input.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such folder',
  ENOTDIR: "it is a file; give the folder that holds the unit's photos",
  EACCES: 'permission denied',
};

async function namesIn(folder: string): Promise<string[]> {
  try {
    return (await readdir(folder)).sort();
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new Refusal('invalid', 'unreadable-folder', `Cannot read ${folder}: ${cause}.`);
  }
}

/** A folder's photos, without strays and sub-folders, and its capture.json if it has one. */
export async function readUnitFolder(folder: string): Promise<{ photos: PhotoFile[]; capture?: Capture }> {
  const files: PhotoFile[] = [];
  for (const name of await namesIn(folder)) {
    const path = join(folder, name);
    // A broken link stays in, to be refused by name.
    if (!isStrayFile(name) && ((await stat(path).catch(() => null))?.isFile() ?? true)) files.push({ name, path });
  }
  const photos = files.filter(({ name }) => !isCaptureFile(name));
  if (photos.length === 0) throw new Refusal('invalid', 'no-photos', `${folder} holds no photos.`);
  const notes = files.find(({ name }) => isCaptureFile(name));
  return notes
    ? { photos, capture: parseInput(captureSchema, await readJsonFile(notes.path), notes.name) }
    : { photos };
}
