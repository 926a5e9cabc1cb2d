import { FINDINGS, MODULE } from '../module.js';

/** @typedef {import('../floor.js').Floor} Floor */

const reason = 'Booked wrongly';

/** @param {Floor} floor */
export async function correctedReceipts({ receive, inspect, engineer }) {
  const lot = await receive('CORRECTED-SPLIT', { quantity: 900 });
  await engineer.patch(`/lots/${lot.id}`, { quantity: 90, reason });
  await engineer.put(`/lots/${lot.id}/receipt-check`, { countedQuantity: 90, wetCartons: 1 });
  const parts = [
    { dateCode: '2640', quantity: 50 },
    { dateCode: '2644', quantity: 40 },
  ];
  await engineer.post(`/lots/${lot.id}/split`, { parts });
  const excluded = await inspect(lot, 'EXCLUDED', FINDINGS.major);
  await engineer.post(`/units/${excluded.id}/exclusion`, { reason });

  const twice = await receive('CANCELLED');
  await engineer.post(`/units/${(await inspect(twice, 'MOVED')).id}/move`, { lotId: lot.id, reason });
  await engineer.post(`/lots/${twice.id}/cancellation`, { reason });
}

/** @param {Floor} floor */
export async function partsAndRecall({ receive, inspect, decide, sign, openNonconformance }) {
  const lot = await receive('URGENT-REJECTED-IN-PARTS');
  await sign(`/lots/${lot.id}/urgent-release`, { quantity: 10, reason: 'The line waits' });
  await inspect(lot, 'URGENT-LINE', FINDINGS.major);
  await decide(lot, 'reject');
  const { id } = await openNonconformance(lot);
  await sign(`/nonconformances/${id}/disposition`, { disposition: 'return', quantity: 30 });
}

/** @param {Floor} floor */
export async function laterFailure({ acceptedLot, engineer, sign }) {
  const { id: lotId } = await acceptedLot('FAILED-ON-THE-LINE');
  await engineer.post('/nonconformances', { lotId, foundAt: 'line', quantity: 2, description: 'Flickers', hold: true });
  await sign(`/lots/${lotId}/stock/settlement`, { to: 'released', quantity: 40, reason: 'Tested on the line' });
}

/** @param {Floor} floor */
export async function names({ receive, engineer, sign }) {
  const [right, typo] = [await receive('RIGHT-NAME'), await receive('MERGED-NAME', { supplier: 'A mistyped name' })];
  await sign(`/suppliers/${typo.supplierId}/merge`, { into: right.supplierId, reason });
  await engineer.post(`/modules/${MODULE}/part-numbers`, { number: '3.01.0457' });
  await receive('BY-PART-NUMBER', { module: '3.01.0457' });
}
