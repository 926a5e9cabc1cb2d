/** @type {import('../floor.js').Scene} */
export async function dispositions({ rejectedLot, dispose, finishSort }) {
  for (const disposition of ['return', 'rework', 'scrap', 'use-as-is'])
    await dispose(await rejectedLot(`DISPOSED-${disposition.toUpperCase()}`), disposition);
  const sorted = await rejectedLot('DISPOSED-SORT-12-BAD');
  await dispose(sorted, 'sort');
  await finishSort(sorted, 12);
}

/** @type {import('../floor.js').Scene} */
export async function resubmission({ rejectedLot, acceptedLot, dispose }) {
  const original = await rejectedLot('REWORKED');
  await dispose(original, 'rework');
  await acceptedLot('REWORKED-BACK-48', { resubmissionOf: original.id, quantity: 48 });
}

/** @type {import('../floor.js').Scene} */
export async function resubmissionTooLarge({ receive, rejectedLot, dispose }) {
  const original = await rejectedLot('REWORKED-50');
  await dispose(original, 'rework');
  await receive('REWORKED-50-BACK-5000', { resubmissionOf: original.id, quantity: 5000 });
}

/** @type {import('../floor.js').Scene} */
export async function resubmissionTwice({ receive, rejectedLot, dispose }) {
  const original = await rejectedLot('RETURNED');
  await dispose(original, 'return');
  for (const time of ['ONCE', 'TWICE']) await receive(`RETURNED-BACK-${time}`, { resubmissionOf: original.id });
}

/** @type {import('../floor.js').Scene} */
export async function resubmissionOfScrap({ receive, rejectedLot, dispose }) {
  const original = await rejectedLot('SCRAPPED');
  await dispose(original, 'scrap');
  await receive('SCRAPPED-BACK', { resubmissionOf: original.id });
}
