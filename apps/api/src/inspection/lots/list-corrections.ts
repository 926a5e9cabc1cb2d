import { type AuditAction, verdictSchema } from '@panelgate/contracts';
import { z } from 'zod';
import type { Tx } from '../../platform/index.js';

const ACTIONS = [
  'lot.corrected',
  'lot.cancelled',
  'lot.reinstated',
  'lot.split',
  'lot.supplier-changed',
  'lot.unit-moved-out',
  'unit.moved',
  'unit.excluded',
  'unit.reinstated',
  'unit.renamed',
] as const satisfies AuditAction[];

const valueSchema = z.union([z.string(), z.number()]).nullable();
const FIELDS = [
  'supplier',
  'module',
  'lotNumber',
  'quantity',
  'receivedOn',
  'orderNumber',
  'dateCode',
  'unitsPerCarton',
  'resubmissionOf',
  'serial',
] as const;

export const correctionViewSchema = z
  .object({
    action: z.enum(ACTIONS),
    at: z.iso.datetime(),
    by: z.string(),
    reason: z.string(),
    fields: z.array(z.object({ field: z.enum(FIELDS), before: valueSchema, after: valueSchema })),
    /** Of the unit, as they were at the time. */
    serial: z.string().nullable(),
    verdict: verdictSchema.nullable(),
    /** Where a unit went or came from, or what a delivery was split into. */
    otherLots: z.array(z.string()),
  })
  .meta({ id: 'LotCorrection' });
export type CorrectionView = z.infer<typeof correctionViewSchema>;

const valuesSchema = z.record(z.string(), z.unknown());
const detailsSchema = z.object({
  reason: z.string(),
  serial: z.string().optional(),
  verdict: verdictSchema.nullish(),
  before: z.union([z.string(), valuesSchema]).optional(),
  after: valuesSchema.optional(),
  from: z.string().optional(),
  to: z.string().optional(),
  parts: z.array(z.object({ lotNumber: z.string() })).default([]),
});

/** What people put right on a lot, oldest first. The audit trail is their record. */
export async function listCorrections(tx: Tx, lotId: string): Promise<CorrectionView[]> {
  const entries = await tx.auditEntry.findMany({
    where: { lotId, action: { in: [...ACTIONS] } },
    orderBy: { seq: 'asc' },
  });
  return entries.map(({ action, at, actorName: by, details }) => {
    const {
      reason,
      serial = null,
      verdict = null,
      before,
      after = {},
      from,
      to,
      parts,
    } = detailsSchema.parse(JSON.parse(details));
    const changed =
      typeof before === 'object'
        ? FIELDS.filter((field) => field in before).map((field) => ({
            field,
            before: before[field],
            after: after[field],
          }))
        : [];
    const fields = action === 'unit.renamed' ? [{ field: 'serial', before, after: serial }] : changed;
    const otherLots = [from ?? to ?? [], parts.map(({ lotNumber }) => lotNumber)].flat();
    return correctionViewSchema.parse({ action, at: at.toISOString(), by, reason, fields, serial, verdict, otherLots });
  });
}
