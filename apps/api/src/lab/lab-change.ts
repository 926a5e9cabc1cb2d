import { Injectable } from '@nestjs/common';
import { Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import {
  type Actor,
  type Change,
  Changes,
  lockNamed,
  readSettings,
  type SettingsGroup,
  type Tx,
} from '../platform/index.js';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** How far a simulation has fast-forwarded the lab. Always 0 in a real plant. */
export const LAB_CLOCK: SettingsGroup<{ aheadMs: number }> = {
  key: 'lab-clock',
  schema: z.object({ aheadMs: z.number().default(0) }),
};

export async function readLabClock(tx: Tx, now: Date = new Date()): Promise<{ now: Date; aheadMs: number }> {
  const { aheadMs } = await readSettings(tx, LAB_CLOCK);
  return { now: new Date(now.getTime() + aheadMs), aheadMs };
}

/** A change made with the lab locked. Bookings and logs go by `labNow`; the audit trail keeps the real time. */
export interface LabChange extends Change {
  readonly labNow: Date;
  readonly simulated: boolean;
}

/** Changes to the lab take turns, since any of them may move the plan. Take this lock before a lot's. */
export async function enterLab(change: Change): Promise<LabChange> {
  await lockNamed(change.tx, 'lab');
  const { now, aheadMs } = await readLabClock(change.tx, change.now);
  return { ...change, labNow: now, simulated: change.demo || aheadMs > 0 };
}

@Injectable()
export class LabChanges {
  constructor(private readonly changes: Changes) {}

  run<Result>(actor: Actor, work: (change: LabChange) => Promise<Result>, now?: Date): Promise<Result> {
    return this.changes.run(actor, async (change) => work(await enterLab(change)), now);
  }
}

/** A moment as a caller gives it. */
export const instantSchema = z.iso
  .datetime({ offset: true })
  .refine((text) => text >= '2000' && text < '2200', 'must be a year from 2000 to 2199');

/** Clocks differ by about this much without anything being wrong. */
export const CLOCK_SLACK_MS = 5 * MINUTE_MS;

/** When something happened: now, or earlier for what is entered from paper. */
export function happenedAt({ labNow }: LabChange, given: string | undefined): Date {
  const at = given === undefined ? labNow : new Date(given);
  if (at.getTime() > labNow.getTime() + CLOCK_SLACK_MS)
    throw new Refusal('invalid', 'in-the-future', 'That time has not come yet.');
  return at > labNow ? labNow : at;
}

export function iso(time: Date | number): string {
  return new Date(time).toISOString();
}
