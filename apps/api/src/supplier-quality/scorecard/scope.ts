import { z } from 'zod';
import { type Day, dayAt, lookupText, PLANT_SETTINGS, Prisma, readSettings, type Tx } from '../../platform/index.js';

export const daySchema = z.iso
  .date()
  .refine((day) => day >= '1900' && day < '3000', 'must be a year from 1900 to 2999');

/** Lots belong to the day of their receipt. Both ends are included, and an absent one is open. */
export const periodQuerySchema = z
  .object({ from: daySchema.optional(), to: daySchema.optional(), module: lookupText.optional() })
  .refine(({ from, to }) => !from || !to || from <= to, { path: ['from'], message: 'must not be after `to`' });
export type PeriodQuery = z.infer<typeof periodQuerySchema>;

/** Which lots a figure covers. `module` is a module's id. */
export interface Scope extends PeriodQuery {
  supplierId?: string | undefined;
}

export interface Stream {
  supplierId: string;
  module: string;
}

export async function plantToday(tx: Tx, now: Date): Promise<Day> {
  return dayAt(now, (await readSettings(tx, PLANT_SETTINGS)).timeZone);
}

/** The condition on a lot `l`. Practice lots and cancelled ones say nothing of a supplier. */
export function inScope({ supplierId, module, from, to }: Scope): Prisma.Sql {
  const conditions = [
    Prisma.sql`NOT l.practice AND l.status <> 'cancelled'`,
    supplierId && Prisma.sql`l."supplierId" = ${supplierId}::uuid`,
    module && Prisma.sql`l."moduleId" = ${module}`,
    from && Prisma.sql`l."receivedOn" >= ${from}::date`,
    to && Prisma.sql`l."receivedOn" <= ${to}::date`,
  ];
  return Prisma.join(conditions.filter(Boolean), ' AND ');
}

/** Lots `l` with their first samples `s`. */
export const SAMPLED_LOTS = Prisma.sql`"Lot" l JOIN "FirstSample" s ON s."lotId" = l.id`;

/** The units `u` of those samples. Units of a sort and the lab's read-outs have no position. */
export const SAMPLED_UNITS = Prisma.sql`${SAMPLED_LOTS} JOIN "Unit" u ON u."lotId" = l.id AND u.position <= s.planned`;

export const IN_RECEIPT_ORDER = Prisma.sql`l."receivedOn", l."createdAt", l.id`;
