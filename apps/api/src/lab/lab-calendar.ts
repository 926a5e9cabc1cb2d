import { type WorkingCalendar, workingCalendarSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { PLANT_SETTINGS, readSettings, type SettingsGroup, type Tx } from '../platform/index.js';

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
