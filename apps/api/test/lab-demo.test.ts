import { expect, it } from 'vitest';
import { DemoLab } from '../src/lab/demo/demo-lab.js';
import { startPlant } from './support/plant.js';

// Not a demo plant, so that the lab's seed runs alone.
const plant = await startPlant();
const [lab] = await Promise.all(
  (['lab', 'inspector', 'quality-engineer'] as const).map((role) => plant.as(role, role)),
);

it('gives the demo plant a lab at work, once', { timeout: 300_000 }, async () => {
  const { signal } = new AbortController();
  await plant.app.get(DemoLab).seed(signal);
  await plant.app.get(DemoLab).seed(signal);

  const { bookings, unplaced } = await lab.get('/lab/plan');
  expect(bookings.filter(({ state }) => state === 'running')).toHaveLength(3);
  expect(bookings.some(({ state, tests }) => state === 'planned' && tests.length > 1)).toBe(true);
  expect(unplaced.map(({ reason }) => reason.message)).toEqual(['no ESD gun reaches 12 kV']);

  const { items } = await lab.get('/lab/requests');
  expect(items.map(({ outcome }) => outcome)).toEqual(['open', 'open', 'open', 'failed', 'passed']);
  const analysisOf = async ({ id }) =>
    lab.get(`/lab/tests/${(await lab.get(`/lab/requests/${id}`)).tests[0].id}/analysis`);
  expect((await analysisOf(items[3])).life.weibull.plot.points).toHaveLength(3);
  // The story dims its backlights with a time constant of 40,000 hours.
  const { l50, comparison } = (await analysisOf(items[4])).backlight;
  expect(l50.hours / (40_000 * Math.LN2)).toBeCloseTo(1, 1);
  expect(comparison).toBe('meets');
});
