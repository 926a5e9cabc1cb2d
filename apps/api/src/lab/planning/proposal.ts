import { Refusal, sentenceSchema } from '@panelgate/contracts';
import { planLab, type Problem, type Schedule } from '@panelgate/scheduling';
import { z } from 'zod';
import { sha256, type Tx } from '../../platform/index.js';
import { HOUR_MS, instantSchema, iso, type LabChange, MINUTE_MS } from '../lab-change.js';
import { labProblem } from './lab-problem.js';
import { bookingViewSchema, showBookings, showProposedBookings, testLabels, testLabelSchema } from './show-bookings.js';
import { storeSchedule } from './store-schedule.js';

const GOOD_FOR_MS = 15 * MINUTE_MS;

/** The planner is deterministic, so a proposal need not be stored: its time and its hash name it. */
export const proposalKeySchema = z.object({ at: instantSchema, digest: z.string().length(64) });
export type ProposalKey = z.infer<typeof proposalKeySchema>;

const scoreSchema = z.object({
  placed: z.int(),
  late: z.int(),
  weightedLateHours: z.number(),
  finishAt: z.iso.datetime().nullable(),
});
const slotSchema = z.object({ equipment: z.string(), loadAt: z.iso.datetime(), doneAt: z.iso.datetime() }).nullable();

export const proposalSchema = proposalKeySchema
  .extend({
    before: scoreSchema,
    after: scoreSchema,
    moves: z.array(z.object({ test: testLabelSchema, from: slotSchema, to: slotSchema })),
    unplaced: z.array(z.object({ test: testLabelSchema, reason: sentenceSchema })),
    bookings: z.array(bookingViewSchema),
  })
  .meta({ id: 'LabProposal' });
export type Proposal = z.infer<typeof proposalSchema>;
type Slots = Map<string, NonNullable<z.infer<typeof slotSchema>>>;

function digestOf({ bookings, unplaced }: Schedule): string {
  return sha256(JSON.stringify([bookings, unplaced]));
}

function slotsOf(problem: Problem, bookings: Proposal['bookings']): Slots {
  const names = new Map(problem.resources.map(({ id, name }) => [id, name]));
  return new Map(
    bookings.flatMap(({ equipmentId, loadAt, tests }) =>
      tests.map(
        ({ id, doneAt }) =>
          [id, { equipment: names.get(equipmentId) ?? '', loadAt, doneAt: doneAt ?? loadAt }] as const,
      ),
    ),
  );
}

function scoreOf(problem: Problem, slots: Slots): Proposal['before'] {
  const lateHours = problem.jobs.map(({ id, dueAt, weight }) => {
    const slot = slots.get(id);
    return slot ? (weight * Math.max(0, Date.parse(slot.doneAt) - dueAt)) / HOUR_MS : 0;
  });
  return {
    placed: slots.size,
    late: lateHours.filter((hours) => hours > 0).length,
    weightedLateHours: lateHours.reduce((sum, hours) => sum + hours, 0),
    finishAt:
      [...slots.values()]
        .map(({ doneAt }) => doneAt)
        .sort()
        .at(-1) ?? null,
  };
}

/** The best plan that can be found now, beside the one in force. It changes nothing. */
export async function proposePlan(tx: Tx, now: Date): Promise<Proposal> {
  const problem = await labProblem(tx, now);
  const schedule = planLab(problem);
  const labels = await testLabels(
    tx,
    problem.jobs.map(({ id }) => id),
  );
  const bookings = showProposedBookings(problem, schedule, labels);
  const inForce = slotsOf(problem, await showBookings(tx, { state: { in: ['planned', 'running'] } }));
  const proposed = slotsOf(problem, bookings);
  const runningIds = new Set(problem.running.flatMap(({ jobIds }) => jobIds));
  const moves = problem.jobs
    .filter(({ id }) => !runningIds.has(id))
    .map(({ id }) => ({ test: labels.get(id)!, from: inForce.get(id) ?? null, to: proposed.get(id) ?? null }))
    .filter(({ from, to }) => JSON.stringify(from) !== JSON.stringify(to));
  return {
    at: iso(now),
    digest: digestOf(schedule),
    before: scoreOf(problem, inForce),
    after: scoreOf(problem, proposed),
    moves,
    unplaced: schedule.unplaced.map(({ jobId, reason }) => ({ test: labels.get(jobId)!, reason })),
    bookings,
  };
}

/** Applies exactly the plan that was previewed, or nothing. */
export async function applyProposal(change: LabChange, { at, digest }: ProposalKey): Promise<void> {
  const age = change.labNow.getTime() - Date.parse(at);
  const problem = await labProblem(change.tx, new Date(at));
  const schedule = planLab(problem);
  if (age < 0 || age > GOOD_FOR_MS || digestOf(schedule) !== digest) {
    throw new Refusal('conflict', 'plan-outdated', 'The lab has changed since this plan was made. Preview a new one.');
  }
  await storeSchedule(change.tx, problem, schedule);
  const { weightedLateHours, bookings, unplaced } = schedule;
  const details = { digest, weightedLateHours, bookings: bookings.length, unplaced: unplaced.length };
  change.audit({ action: 'lab-plan.applied', subject: 'lab-plan', subjectId: 'plan', details });
}
