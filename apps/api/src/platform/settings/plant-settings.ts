import { lineOfText } from '@panelgate/contracts';
import { DateTime, IANAZone } from 'luxon';
import { z } from 'zod';
import type { SettingsGroup } from './settings.js';

export const timeZoneSchema = z
  .string()
  .max(100)
  .refine((zone) => IANAZone.isValidZone(zone), 'must be a time zone such as Asia/Shanghai');

export const plantSettingsSchema = z.object({
  name: lineOfText(100).default('PanelGate'),
  timeZone: timeZoneSchema.default(() => DateTime.local().zoneName),
  /** Days from receipt until a lot is due, where its datasheet sets no shorter time. */
  inspectionDays: z.int().min(0).max(365).default(3),
  /** Days from receipt in which the purchase terms allow a claim, where the datasheet sets none. */
  claimDays: z.int().min(0).max(3650).nullable().default(null),
  /** The age at receipt beyond which the receipt check objects to a date code. */
  dateCodeMonths: z.int().min(1).max(600).nullable().default(24),
  /** `not-inspector`: whoever inspected a lot may not sign it. `countersign`: two people sign. */
  secondPerson: z.enum(['off', 'not-inspector', 'countersign']).default('off'),
});
export type PlantSettings = z.infer<typeof plantSettingsSchema>;

export const PLANT_SETTINGS: SettingsGroup<PlantSettings> = { key: 'plant', schema: plantSettingsSchema };
