import { Refusal, type MessageCode } from '@panelgate/contracts';
import { readTiffTags, TAG } from './tiff-tags.js';

export type PhotoFormat = 'jpeg' | 'png' | 'webp' | 'tiff' | 'bmp' | 'pnm';

const RAW_EXTENSION = /\.(3fr|arw|cr2|cr3|crw|dng|nef|nrw|orf|pef|raf|raw|rw2|srw|x3f)$/i;
const RAW_SIGNATURES = ['FUJIFILMCCD', 'IIRO', 'IIRS', 'MMOR', 'IIU\0', 'FOVb'];
const TIFF_SIGNATURES = ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'];

/** Most raw formats are TIFFs whose first picture is only a thumbnail. */
function isRawInTiff(head: Buffer, name: string): boolean {
  const tags = readTiffTags(head);
  if (head.toString('latin1', 8, 10) === 'CR' || tags.has(TAG.dngVersion)) return true;
  return RAW_EXTENSION.test(name) || (tags.has(TAG.make) && tags.has(TAG.subDirectories));
}

function refusalOf(code: MessageCode, name: string, words: string): Refusal {
  return new Refusal('invalid', code, `${name} ${words}`, { name });
}

/** Goes by the first bytes, since extensions are often wrong. */
export function formatOf(head: Buffer, name: string): PhotoFormat {
  const start = head.toString('latin1', 0, 16);
  const tiff = TIFF_SIGNATURES.some((signature) => start.startsWith(signature));
  if (start.startsWith('\xff\xd8\xff')) return 'jpeg';
  if (start.startsWith('\x89PNG')) return 'png';
  if (start.startsWith('RIFF') && start.startsWith('WEBP', 8)) return 'webp';
  if (start.startsWith('BM')) return 'bmp';
  if (/^P[2356][\s#]/.test(start)) return 'pnm';
  if (tiff && !isRawInTiff(head, name)) return 'tiff';

  if (head.length === 0) throw refusalOf('photo-empty', name, 'is empty. Copy it from the camera again.');
  const rawSignature = start.startsWith('ftypcrx', 4) || RAW_SIGNATURES.some((mark) => start.startsWith(mark));
  if (tiff || rawSignature || RAW_EXTENSION.test(name)) {
    throw refusalOf('photo-raw', name, 'is a camera raw file. Export it at full size as 16-bit TIFF or as JPEG.');
  }
  if (/^ftyp(hei|hev|mif1|msf1|avi)/.test(start.slice(4))) {
    throw refusalOf('photo-heic', name, 'is a HEIC or AVIF file. Export it at full size as JPEG or PNG.');
  }
  throw refusalOf('photo-unknown-format', name, 'is not a JPEG, PNG, WebP, TIFF, BMP or PGM photo.');
}
