import { DateTime } from 'luxon';
import type { Tx } from '../database/database.js';
import { PLANT_SETTINGS } from '../settings/plant-settings.js';
import { readSettings } from '../settings/settings.js';

export const PDF_TYPE = 'application/pdf';

/** Who issues a document, and when. */
export interface Issue {
  plant: string;
  timeZone: string;
  createdAt: Date;
  footer: string;
  /** An instant on the plant's clocks. */
  time(instant: string): string;
}

export async function issuedBy(tx: Tx): Promise<Issue> {
  const { name: plant, timeZone } = await readSettings(tx, PLANT_SETTINGS);
  const createdAt = new Date();
  const time = (instant: string): string => DateTime.fromISO(instant, { zone: timeZone }).toFormat('yyyy-MM-dd HH:mm');
  const footer = `${plant} · issued ${time(createdAt.toISOString())} · times in ${timeZone}`;
  return { plant, timeZone, createdAt, footer, time };
}
