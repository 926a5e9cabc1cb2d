import { open, readFile } from 'node:fs/promises';
import { messageOf, Refusal } from '@panelgate/contracts';
import sharp, { type Sharp } from 'sharp';
import { decodeBmp, readBmpHeader } from './bmp.js';
import { formatOf, type PhotoFormat } from './format.js';
import { checkPixelLimit, damagedPhoto, fullScaleOf, MAX_PHOTO_BYTES } from './picture.js';
import type { PhotoFile, Picture } from './picture.js';
import { decodePnm, readPnmHeader } from './pnm.js';
import { exposureOf } from './tiff-tags.js';

const HEAD_BYTES = 64 * 1024;
/** Quirks of some cameras' JPEG headers. Any other warning means that pixels were lost. */
const HARMLESS_WARNING = /Invalid SOS|unknown JFIF|Unknown Adobe|extraneous bytes before marker 0x(c.|d[abd]|e.|fe)/i;
const CAUSES: Record<string, string> = { ENOENT: 'no such file', EISDIR: 'it is a folder', EACCES: 'no permission' };

// Each photo is read once, so the cache would only hold on to memory and open files.
sharp.cache(false);

export interface PhotoHeader {
  format: PhotoFormat;
  /** Upright, after any EXIF rotation. */
  width: number;
  height: number;
  gray: boolean;
  sixteenBits: boolean;
  exposure?: number | undefined;
}

async function readHead({ name, path }: PhotoFile): Promise<Buffer> {
  let size: number;
  try {
    const handle = await open(path);
    try {
      ({ size } = await handle.stat());
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
      if (size <= MAX_PHOTO_BYTES) return buffer.subarray(0, bytesRead);
    } finally {
      await handle.close();
    }
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new Refusal('invalid', 'photo-unreadable', `Cannot read ${name}: ${cause}.`, { name, cause });
  }
  const limit = MAX_PHOTO_BYTES / 2 ** 20;
  throw new Refusal('too-large', 'photo-too-large', `${name} is over the limit of ${limit} MB.`, { name, limit });
}

function asDamage(file: PhotoFile, error: unknown): Refusal {
  const [firstLine = ''] = messageOf(error).replaceAll(file.path, file.name).split('\n');
  return damagedPhoto(file.name, firstLine.replace(/^.*(Vips\w+|load\w*|2vips): /, '').replace(/[:.\s]+$/, ''));
}

async function headerOf(file: PhotoFile): Promise<PhotoHeader> {
  const head = await readHead(file);
  const format = formatOf(head, file.name);
  if (format === 'bmp') {
    const { width, height, bits } = readBmpHeader(head, file.name);
    return { format, width, height, gray: bits === 8, sixteenBits: false };
  }
  if (format === 'pnm') {
    const { width, height, channels, largest } = readPnmHeader(head, file.name);
    return { format, width, height, gray: channels === 1, sixteenBits: largest > 0xff };
  }
  try {
    const found = await sharp(file.path, { limitInputPixels: false, failOn: 'error' }).metadata();
    const samples = { gray: found.channels < 3, sixteenBits: found.depth === 'ushort' };
    return { format, ...found.autoOrient, ...samples, exposure: exposureOf(found.exif) };
  } catch (error) {
    throw asDamage(file, error);
  }
}

/** Reads only the header, and refuses what is no photo or is over the limits. */
export async function readPhotoHeader(file: PhotoFile): Promise<PhotoHeader> {
  const header = await headerOf(file);
  checkPixelLimit(file.name, header.width, header.height);
  return header;
}

async function decodeWithSharp(file: PhotoFile, header: PhotoHeader, failOn: 'warning' | 'error'): Promise<Picture> {
  const { gray, sixteenBits, exposure } = header;
  const [space8, space16] = gray ? ['b-w', 'grey16'] : ['srgb', 'rgb16'];
  // A colour profile would mix the camera's channels and clip the panel's primaries.
  const { data, info } = await sharp(file.path, { limitInputPixels: false, failOn, ignoreIcc: true, autoOrient: true })
    .removeAlpha()
    .toColourspace(sixteenBits ? space16 : space8)
    .raw({ depth: sixteenBits ? 'ushort' : 'uchar' })
    .toBuffer({ resolveWithObject: true });
  const shape = { width: info.width, height: info.height, channels: gray ? 1 : 3, exposure } as const;
  if (!sixteenBits)
    return { ...shape, data: new Uint8Array(data.buffer, data.byteOffset, data.length), fullScale: 255 };
  const samples = new Uint16Array(data.buffer, data.byteOffset, data.length / 2);
  return { ...shape, data: samples, fullScale: fullScaleOf(samples) };
}

/** Decodes a photo at its full size and depth, or throws a `Refusal` that names the file. */
export async function readPhoto(file: PhotoFile): Promise<Picture> {
  return decodePhoto(file, await readPhotoHeader(file));
}

/** The same, where the header has been read already. */
export async function decodePhoto(file: PhotoFile, header: PhotoHeader): Promise<Picture> {
  if (header.format === 'bmp') return decodeBmp(await readFile(file.path), file.name);
  if (header.format === 'pnm') return decodePnm(await readFile(file.path), file.name);
  try {
    return await decodeWithSharp(file, header, header.format === 'jpeg' ? 'warning' : 'error').catch((error) => {
      if (!HARMLESS_WARNING.test(messageOf(error))) throw error;
      return decodeWithSharp(file, header, 'error');
    });
  } catch (error) {
    throw asDamage(file, error);
  }
}

/** The picture in 8 bits, ready to be resized, drawn on or saved. */
export function pictureToSharp({ width, height, channels, data, fullScale }: Picture): Sharp {
  let bytes = data;
  if (fullScale !== 255) {
    bytes = new Uint8Array(data.length);
    for (let index = 0; index < data.length; index++) bytes[index] = (data[index]! * 255) / fullScale + 0.5;
  }
  return sharp(bytes, { raw: { width, height, channels }, limitInputPixels: false });
}
