import assert from 'node:assert/strict';
import { formOf } from '../client.js';

/** @typedef {import('../client.js').Json} Json */
/** @typedef {import('../floor.js').Floor} Floor */

const HOUR_MS = 3_600_000;
const hoursAgo = (/** @type {number} */ hours) => new Date(Date.now() - hours * HOUR_MS).toISOString();

/**
 * Requests a storage test, and takes its samples from the lot.
 * @param {Floor} floor
 * @param {Json} lot
 * @returns {Promise<Json>} the test
 */
async function takeSamples({ lab }, lot) {
  const dueOn = hoursAgo(-60 * 24).slice(0, 10);
  const request = { lotId: lot.id, purpose: 'qualification', dueOn, tests: [{ id: 'hot-storage' }] };
  const { id: requestId, tests } = await lab.post('/lab/requests', request);
  const serials = [1, 2, 3, 4, 5].map((number) => `${lot.lotNumber}-SAMPLE-${number}`);
  return { ...(await lab.post(`/lab/tests/${tests[0].id}/samples`, { serials })), requestId };
}

/**
 * Runs the test in a chamber. The first samples come out drawing twice their current.
 * @param {Floor} floor
 * @param {Json} test
 * @param {number} failures
 */
async function runTest({ lab }, test, failures) {
  const capability = {
    kind: 'chamber',
    slots: 10,
    poweredSlots: 5,
    minC: -20,
    maxC: 100,
    rampCPerMinute: 3,
    humidity: null,
  };
  const chamber = await lab.post('/lab/equipment', { name: `Chamber for ${test.samples[0].serial}`, capability });
  /** @type {(sample: Json, entry: object) => Promise<Json>} */
  const readOut = (sample, entry) => lab.post(`/lab/samples/${sample.id}/read-outs`, { luminance: 400, ...entry });

  await readOut(test.samples[0], { supplyCurrentMa: 200 });
  for (const sample of test.samples) await readOut(sample, { supplyCurrentMa: 20, reason: 'Read again' });
  const run = await lab.post('/lab/runs', { equipmentId: chamber.id, testIds: [test.id], loadedAt: hoursAgo(245) });
  const rows = Array.from({ length: 241 * 6 }, (_, step) => `${hoursAgo(244.9 - step / 6)},80.2`);
  const bytes = ['Time,Temperature', ...rows].join('\n');
  await lab.post(`/lab/runs/${run.id}/log-files`, formOf([{ name: 'logger.csv', bytes }]));
  await lab.post(`/lab/runs/${run.id}/unloading`, { unloadedAt: hoursAgo(3) });
  for (const [index, sample] of test.samples.entries())
    await readOut(sample, { supplyCurrentMa: index < failures ? 42 : 21 });
  assert.equal((await lab.post(`/lab/tests/${test.id}/conclusion`)).status, failures > 0 ? 'failed' : 'passed');
}

/** @type {import('../floor.js').Scene} */
export async function labSamples(floor) {
  const { lab, receive, acceptedLot, rejectedLot, fillSample, decide, dispose, reopen } = floor;
  const { samples } = await takeSamples(floor, await receive('LAB-FROM-HELD'));
  await lab.post(`/lab/samples/${samples[0].id}/withdrawal`, { reason: 'Dropped on the floor' });

  const early = await receive('LAB-FROM-HELD-THEN-ACCEPTED');
  await takeSamples(floor, early);
  await fillSample(early);
  await decide(early, 'accept');

  const reopened = await acceptedLot('LAB-FROM-RELEASED-REOPENED');
  await takeSamples(floor, reopened);
  await reopen(reopened, 'A complaint from the line');

  const rejected = await rejectedLot('LAB-FROM-REJECTED-THEN-RETURNED');
  await takeSamples(floor, rejected);
  await dispose(rejected, 'return');
}

/**
 * A failed test's nonconformance covers only part of its lot.
 * @type {import('../floor.js').Scene}
 */
export async function labRuns(floor) {
  const { acceptedLot, dispose, sign } = floor;
  const passing = await takeSamples(floor, await acceptedLot('LAB-PASSED'));
  await runTest(floor, passing, 0);
  await sign(`/lab/requests/${passing.requestId}/signature`, {});
  for (const disposition of ['return', 'sort', 'rework', 'scrap', 'use-as-is']) {
    const lot = await acceptedLot(`LAB-2-FAILED-${disposition.toUpperCase()}`, { quantity: 8 });
    await runTest(floor, await takeSamples(floor, lot), 2);
    await dispose(lot, disposition);
  }
}

/** @type {import('../floor.js').Scene} */
export async function labSamplesFromScrap(floor) {
  const lot = await floor.rejectedLot('SCRAPPED-THEN-LAB');
  await floor.dispose(lot, 'scrap');
  await takeSamples(floor, lot);
}
