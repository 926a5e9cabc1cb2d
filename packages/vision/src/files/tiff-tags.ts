const EXIF_DIRECTORY = 0x8769;
const TYPE = { short: 3, rational: 5 };

export const TAG = {
  make: 0x010f,
  subDirectories: 0x014a,
  exposureTime: 0x829a,
  fNumber: 0x829d,
  iso: 0x8827,
  dngVersion: 0xc612,
} as const;

/** The first number of each tag in a TIFF structure's first directory and its EXIF directory. */
export function readTiffTags(tiff: Uint8Array): Map<number, number> {
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.byteLength);
  const little = tiff[0] === 0x49;
  const tags = new Map<number, number>();

  function valueAt(entry: number): number {
    const type = view.getUint16(entry + 2, little);
    if (type === TYPE.short) return view.getUint16(entry + 8, little);
    const word = view.getUint32(entry + 8, little);
    if (type !== TYPE.rational || word + 8 > tiff.length) return word;
    return view.getUint32(word, little) / view.getUint32(word + 4, little);
  }

  function readDirectory(start: number | undefined): void {
    if (start === undefined || start + 2 > tiff.length) return;
    const end = Math.min(start + 2 + 12 * view.getUint16(start, little), tiff.length);
    for (let entry = start + 2; entry + 12 <= end; entry += 12) tags.set(view.getUint16(entry, little), valueAt(entry));
  }

  if (tiff.length >= 8) readDirectory(view.getUint32(4, little));
  readDirectory(tags.get(EXIF_DIRECTORY));
  return tags;
}

/** Time × gain ÷ f-number², which is proportional to how bright one scene comes out. */
export function exposureOf(exif: Buffer | undefined): number | undefined {
  if (!exif) return undefined;
  const tags = readTiffTags(exif.toString('latin1', 0, 4) === 'Exif' ? exif.subarray(6) : exif);
  const exposure = ((tags.get(TAG.exposureTime) ?? 0) * (tags.get(TAG.iso) || 100)) / (tags.get(TAG.fNumber) || 1) ** 2;
  return Number.isFinite(exposure) && exposure > 0 ? exposure : undefined;
}
