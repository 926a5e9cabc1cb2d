import { upload } from '@/api/upload';
import type { DroppedFile } from '@/kit/drop-area';

export function sendPhotos(
  lotId: string,
  serial: string,
  files: DroppedFile[],
  onProgress?: (fraction: number) => void,
): Promise<unknown> {
  const form = new FormData();
  for (const { file } of files) form.append('files', file, file.name);
  return upload(`/api/v1/lots/${lotId}/units/${encodeURIComponent(serial.trim())}/photos`, form, onProgress);
}
