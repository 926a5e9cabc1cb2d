import { expect, it } from 'vitest';
import { exactOptimum, firstComeFirstServed } from '../../../bench/scheduling/baselines.js';
import { drawCase } from '../../../bench/scheduling/cases.js';
import { brokenRules } from '../../../bench/scheduling/checker.js';
import { type Booking, planLab } from '../src/index.js';

const HOUR = 3_600_000;
const plain = { tests: 7, chambers: 2, mechanical: false, dueWithinDays: 30, awkward: false };

it('breaks no rule in 2,000 seeded schedules', () => {
  const holds = new Set();
  for (let seed = 0; seed < 2000; seed++) {
    const problem = drawCase(seed, { ...plain, tests: 1 + (seed % 14), mechanical: seed % 2 === 0, awkward: true });
    const schedule = planLab(problem, { effort: 0.004 });
    expect(brokenRules(problem, schedule), `seed ${seed}`).toEqual([]);
    for (const { hold, jobs } of schedule.bookings) holds.add(`${hold} ${jobs.length > 1 ? 'shared' : 'alone'}`);
  }
  expect([...holds]).toEqual(expect.arrayContaining(['running alone', 'pinned shared', 'null shared']));
});

it.each<[string, (first: Booking, second: Booking) => void]>([
  ['stress too short', (first) => (first.stressAt += HOUR)],
  ['loading out of hours', (first) => (first.loadAt -= 12 * HOUR)],
  ['inspection outside the recovery window', (first) => (first.jobs[0].inspectAt -= HOUR)],
  ['double booking', (first, second) => Object.assign(second, { resourceId: first.resourceId, loadAt: first.loadAt })],
  ['a test is lost or doubled', (first, second) => first.jobs.push(second.jobs[0])],
])('the checker notices: %s', (rule, spoil) => {
  const problem = drawCase(3, plain);
  problem.calendar.shifts = [{ from: '08:00', to: '17:00' }];
  const schedule = planLab(problem, { effort: 0.01 });
  spoil(schedule.bookings[0], schedule.bookings[1]);
  expect(brokenRules(problem, schedule)).toContain(rule);
});

it('gives the same schedule every time', () => {
  const problem = drawCase(5, { ...plain, tests: 30, mechanical: true, awkward: true });
  expect(planLab(structuredClone(problem), { effort: 0.05 })).toEqual(planLab(problem, { effort: 0.05 }));
});

it.each([1, 2, 3, 4, 5])(
  'is within a twentieth of the optimum and no worse than first come, first served (seed %i)',
  (seed) => {
    const problem = drawCase(seed, plain);
    const { weightedLateHours } = planLab(problem);
    const optimum = exactOptimum(problem).weightedLateHours;
    expect(weightedLateHours).toBeGreaterThanOrEqual(optimum - 1e-6);
    expect(weightedLateHours).toBeLessThanOrEqual(optimum * 1.05 + 1e-6);
    expect(weightedLateHours).toBeLessThanOrEqual(firstComeFirstServed(problem).weightedLateHours + 1e-6);
  },
);
