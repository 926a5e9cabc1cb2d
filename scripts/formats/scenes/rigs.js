import assert from 'node:assert/strict';
import { connectBench } from '../bench.js';
import { FINDINGS, photosOf } from '../module.js';

/** @type {import('../floor.js').Scene} */
export async function rigRuns(floor) {
  const { receive, analysed, passChecks } = floor;
  const bench = await connectBench(floor, 'Bench 1');
  const lot = await receive('RIG-RUNS');
  const passed = await bench.deliver(await bench.start(lot, 'RIG-PASSED'), { photos: await photosOf(10) });
  await passChecks(await analysed(passed.unit, 'pass'));
  assert.equal((await bench.run(lot, 'RIG-FAILED-dim')).outcome, 'fail');
  assert.equal((await bench.run(lot, 'RIG-short')).problem.code, 'over-current');
  assert.equal((await bench.stop(await bench.start(lot, 'RIG-STOPPED'))).outcome, 'aborted');

  await bench.deliver(await bench.start(lot, 'RIG-SHORT-THEN-PASSED'), { panel: 'CABLE-short' });
  await bench.deliver(await bench.start(lot, 'RIG-SHORT-THEN-PASSED', { repeat: true }));
  await bench.start(lot, 'RIG-RESULT-AWAITED');
}

/** @type {import('../floor.js').Scene} */
export async function failedReadingRunAgain(floor) {
  const bench = await connectBench(floor, 'Bench 2');
  const lot = await floor.receive('RIG-FAILURE-RUN-AGAIN');
  await bench.deliver(await bench.start(lot, 'RIG-DIM-THEN-PASSED'), { panel: 'FIRST-dim' });
  const { unit } = await bench.deliver(await bench.start(lot, 'RIG-DIM-THEN-PASSED', { repeat: true }));
  await floor.inspector.post(`/units/${unit.id}/inspection`, { restGood: true, seenByEye: true });
}

/** @type {import('../floor.js').Scene} */
export async function resultAfterSignature(floor) {
  const bench = await connectBench(floor, 'Bench 3');
  const lot = await floor.receive('SIGNED-BEFORE-RIG-RESULT');
  const run = await bench.start(lot, 'RIG-LATE-dim');
  await floor.fillSample(lot);
  await floor.decide(lot, 'accept');
  await bench.deliver(run);
}

/** @type {import('../floor.js').Scene} */
export async function virtualBenchUnderRealSupplier(floor) {
  const { acceptedLot, receive, inspect, decide } = floor;
  const bench = await connectBench(floor, 'Virtual bench', { simulated: true });
  await acceptedLot('REAL-BEFORE-VIRTUAL');
  for (const number of [1, 2]) {
    const lot = await receive(`VIRTUAL-REJECTED-${number}`);
    await bench.run(lot, `VIRTUAL-${number}-dim`);
    await decide(lot, 'reject');
  }
  await inspect(await receive('REAL-AFTER-VIRTUAL'), 'REAL-DOTS', FINDINGS.minor);
}
