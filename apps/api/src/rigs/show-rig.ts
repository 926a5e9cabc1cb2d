import { benchStatusSchema } from '@panelgate/contracts';
import { z } from 'zod';
import type { Actor, Rig } from '../platform/index.js';
import { holderOf } from './hold.js';
import { isOnline, isPowered, reportOf } from './lock-rig.js';

/** Worst first. `lost-powered`: the agent fell silent with a panel on, so nobody knows whether it still is. */
const ATTENTION = ['locked', 'lost-powered', 'results-refused', 'calibration-overdue', 'offline'] as const;

export const rigSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    online: z.boolean(),
    seenAt: z.iso.datetime().nullable(),
    holder: z.object({ name: z.string(), isCaller: z.boolean() }).nullable(),
    attention: z.array(z.enum(ATTENTION)),
    /** As last reported. Null for an agent that has only chambers, or has never connected. */
    bench: benchStatusSchema.nullable(),
    /** Results on the agent's disk. */
    spool: z.object({ waiting: z.int(), refused: z.int() }),
  })
  .meta({ id: 'Rig' });
export type RigView = z.infer<typeof rigSchema>;

export function showRig(rig: Omit<Rig, 'preview'>, caller: Actor): RigView {
  const now = new Date();
  const report = reportOf(rig);
  const online = isOnline(rig, now);
  const holder = holderOf(rig, now);
  const { bench = null, spool = { waiting: 0, refused: 0 } } = report ?? {};
  const needs = {
    locked: bench?.state === 'locked',
    'lost-powered': !online && isPowered(report),
    'results-refused': spool.refused > 0,
    'calibration-overdue': bench?.instruments.some(({ overdue }) => overdue),
    offline: !online,
  };
  return {
    id: rig.id,
    name: rig.name,
    online,
    seenAt: rig.seenAt?.toISOString() ?? null,
    holder: holder && { name: holder.name, isCaller: holder.id === caller.id },
    attention: ATTENTION.filter((need) => needs[need]),
    bench,
    spool,
  };
}
