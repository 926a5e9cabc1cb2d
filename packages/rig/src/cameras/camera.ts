import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Pattern } from '@panelgate/contracts';
import sharp from 'sharp';
import { InstrumentFault } from '../fault.js';

export interface Shot {
  pattern: Pattern;
  exposureMs: number;
}

export interface Photo {
  bytes: Buffer;
  extension: string;
  /** What the camera reports where it does, else what it was told. */
  exposureMs: number;
}

export type Camera = (shot: Shot, signal?: AbortSignal) => Promise<Photo>;

/** A new folder for each photo, so that a program which writes nothing can never pass off an old one. */
export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'panelgate-photo-'));
  return work(folder).finally(() => rm(folder, { recursive: true, force: true }));
}

export async function readOutput(file: string): Promise<Buffer> {
  const bytes = await readFile(file).catch(() => undefined);
  if (!bytes?.length) throw new InstrumentFault('camera', 'refused', 'its program wrote no file.');
  return bytes;
}

/** Whether the file decodes to its last row. */
export async function isWholeImage(bytes: Buffer): Promise<boolean> {
  if (bytes.length > 6 && bytes.toString('latin1', 0, 2) === 'BM') return bytes.length >= bytes.readUInt32LE(2);
  try {
    await sharp(bytes, { failOn: 'warning' }).resize(16, 16, { fit: 'fill' }).raw().toBuffer();
    return true;
  } catch {
    return false;
  }
}

export async function readPhoto(file: string): Promise<Buffer> {
  const bytes = await readOutput(file);
  if (await isWholeImage(bytes)) return bytes;
  throw new InstrumentFault('camera', 'garbled', 'its file is not a whole image.');
}
