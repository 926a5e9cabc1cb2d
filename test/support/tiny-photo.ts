import sharp from 'sharp';

/** A real JPEG that shows no panel. Each shade is another file. */
export async function tinyPhoto(name: string, shade: number) {
  const create = { width: 64, height: 48, channels: 3, background: { r: shade, g: 90, b: 200 } } as const;
  return { name, bytes: await sharp({ create }).jpeg({ quality: 100, chromaSubsampling: '4:4:4' }).toBuffer() };
}
