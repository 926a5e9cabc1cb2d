import { type WorkingCalendar, workingCalendarSchema } from '@panelgate/contracts';
import { z } from 'zod';
import type { Tx } from '../database/database.js';
import { PLANT_SETTINGS } from '../settings/plant-settings.js';
import { readSettings, type SettingsGroup } from '../settings/settings.js';

export const LAB_SETTINGS: SettingsGroup<{ calendar: WorkingCalendar | null }> = {
  key: 'lab',
  schema: z.object({ calendar: workingCalendarSchema.nullable().default(null) }),
};

/** Until the lab says otherwise, it works Monday to Friday, 08:00 to 17:00, in the plant's time zone. */
export async function labCalendar(tx: Tx): Promise<WorkingCalendar> {
  const { calendar } = await readSettings(tx, LAB_SETTINGS);
  if (calendar) return calendar;
  const { timeZone } = await readSettings(tx, PLANT_SETTINGS);
  return {
    timeZone,
    weekdays: [1, 2, 3, 4, 5],
    shifts: [{ from: '08:00', to: '17:00' }],
    holidays: [],
    extraWorkdays: [],
  };
}
