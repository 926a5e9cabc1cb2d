import { upload } from '@/api/upload';

/** Resolves to the hash by which a finding names its photo. */
export async function storeFindingPhoto(photo: File | null | undefined): Promise<string | null> {
  if (!photo) return null;
  const form = new FormData();
  form.append('files', photo, photo.name);
  return (await upload<{ hash: string }>('/api/v1/finding-photos', form)).hash;
}
