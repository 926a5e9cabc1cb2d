import { MODULE } from '../module.js';

/** @type {import('../floor.js').Scene} */
export async function criticalWithoutAql({ receive, inspect, fillSample, decide }) {
  for (const number of [1, 2]) {
    const lot = await receive(`CRITICAL-REJECTED-${number}`);
    await inspect(lot, `SHARP-EDGE-${number}`, [], [{ check: 'sharp-edge', ok: false }]);
    await fillSample(lot);
    await decide(lot, 'reject');
  }
  await receive('CRITICAL-NEXT');
}

/** @type {import('../floor.js').Scene} */
export async function switchingAction({ engineer, supplier, sign, acceptedLot }) {
  const { id } = await engineer.post('/sampling-schemes', { supplier, module: MODULE });
  await sign(`/sampling-schemes/${id}/actions`, { action: 'tighten', reason: 'A new production line' });
  await acceptedLot('TIGHTENED-BY-ORDER');
}

/** @type {import('../floor.js').Scene} */
export async function correctiveAction({ engineer, rejectedLot, openNonconformance }) {
  const report = await openNonconformance(await rejectedLot('CORRECTIVE-ACTION'));
  const { id } = await engineer.post('/corrective-actions', { nonconformanceId: report.id });
  const answer = { containment: 'Stock held', rootCause: '压头磨损', action: 'Bonding head replaced' };
  const effectiveFrom = new Date().toISOString().slice(0, 10);
  await engineer.patch(`/corrective-actions/${id}/answer`, { ...answer, effectiveFrom, submit: true });
  await engineer.post(`/corrective-actions/${id}/review`, { step: 'accept' });
}
