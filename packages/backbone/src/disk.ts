import { statfs } from 'node:fs/promises';
import { Refusal } from '@panelgate/contracts';

export interface DiskSpace {
  freeBytes: number;
  totalBytes: number;
  /** `low` is the warning. At `full`, uploads are refused, so that the database keeps room to work. */
  state: 'ok' | 'low' | 'full';
}

const MEGABYTE = 2 ** 20;
export const DEFAULT_RESERVE_BYTES = 256 * MEGABYTE;
/** About 800 units. A small disk warns at its last tenth instead. */
const LOW_BYTES = 20 * 1024 * MEGABYTE;

export function rateDisk(freeBytes: number, totalBytes: number, reserveBytes: number): DiskSpace {
  const low = reserveBytes + Math.min(LOW_BYTES, totalBytes / 10);
  return { freeBytes, totalBytes, state: freeBytes < reserveBytes ? 'full' : freeBytes < low ? 'low' : 'ok' };
}

export async function diskSpace(path: string, reserveBytes: number = DEFAULT_RESERVE_BYTES): Promise<DiskSpace> {
  const { bavail, blocks, bsize } = await statfs(path);
  return rateDisk(bavail * bsize, blocks * bsize, reserveBytes);
}

export function diskFull(): Refusal {
  const message = 'The disk is full, so the file was not stored. Free some space and send it again.';
  return new Refusal('unavailable', 'disk-full', message);
}

export function isDiskFull(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT'].includes((error as NodeJS.ErrnoException | null)?.code ?? '');
}
