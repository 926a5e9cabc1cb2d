/** @type {import('../floor.js').Scene} */
export async function reopenings({ acceptedLot, rejectedLot, reopen, decide }) {
  await reopen(await acceptedLot('ACCEPTED-REOPENED-OPEN'), 'A complaint from the line');
  const rejected = await rejectedLot('REJECTED-REOPENED-CONCESSION');
  await reopen(rejected, 'The customer takes them');
  await decide(rejected, 'concession', 'The customer takes them');
}

/** @type {import('../floor.js').Scene} */
export async function acceptedAfterSort({ receive, fillSample, decide, finishSort, reopen }) {
  const lot = await receive('SORTED-60-BAD-REOPENED-ACCEPTED', { quantity: 200 });
  await fillSample(lot);
  await decide(lot, 'sort', 'The cartons were wet');
  await finishSort(lot, 60);
  await reopen(lot, 'The sample was good');
  await decide(lot, 'accept');
}

/** @type {import('../floor.js').Scene} */
export async function reopenedAfterReturn({ rejectedLot, dispose, reopen }) {
  const lot = await rejectedLot('RETURNED-REOPENED-OPEN');
  await dispose(lot, 'return');
  await reopen(lot, 'The supplier disputes it');
}

/** @type {import('../floor.js').Scene} */
export async function concededAfterReturn({ rejectedLot, dispose, reopen, decide }) {
  const lot = await rejectedLot('RETURNED-REOPENED-CONCESSION');
  await dispose(lot, 'return');
  await reopen(lot, 'The line is waiting');
  await decide(lot, 'concession', 'The line is waiting');
}
