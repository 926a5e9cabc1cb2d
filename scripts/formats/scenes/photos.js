import { FINDINGS, photosOf } from '../module.js';

/** @typedef {Awaited<ReturnType<typeof photosOf>>} Photos */

/** @type {(photos: Photos, pattern: string) => Photos} */
const only = (photos, pattern) => photos.filter(({ name }) => name.startsWith(pattern));
/** @type {(photos: Photos, pattern: string) => Photos} */
const without = (photos, pattern) => photos.filter(({ name }) => !name.startsWith(pattern));

/** @type {import('../floor.js').Scene} */
export async function retakes({ receive, upload, analysed, passChecks }) {
  const lot = await receive('RETAKES');
  const photos = await photosOf(1);
  await analysed(await upload(lot, 'RETAKEN', without(photos, 'red')), 'retake');
  await passChecks(await analysed(await upload(lot, 'RETAKEN', only(photos, 'red')), 'pass'));
  await analysed(await upload(lot, 'RETAKE-DUE', only(await photosOf(2), 'black')), 'retake');
}

/** @type {import('../floor.js').Scene} */
export async function defectLostInOpenLot({ receive, upload, analysed, passChecks }) {
  const lot = await receive('DEFECT-LOST-OPEN');
  await passChecks(await analysed(await upload(lot, 'LINE-LOST', await photosOf(3, FINDINGS.major)), 'major'));
  await analysed(await upload(lot, 'LINE-LOST', await photosOf(4)));
}

/** @type {import('../floor.js').Scene} */
export async function defectLostInSignedLot({ receive, upload, analysed, passChecks, fillSample, decide }) {
  const lot = await receive('DEFECT-LOST-ACCEPTED');
  await passChecks(await analysed(await upload(lot, 'DOTS-LOST', await photosOf(5, FINDINGS.minor)), 'minor'));
  const good = await photosOf(5);
  await analysed(
    await upload(
      lot,
      'DOTS-LOST',
      ['black', 'red', 'blue', 'gray'].flatMap((name) => only(good, name)),
    ),
  );
  await fillSample(lot);
  await decide(lot, 'accept');
}

/** @type {import('../floor.js').Scene} */
export async function samePhotosTwice({ receive, upload, analysed, passChecks }) {
  const lot = await receive('SAME-PHOTOS-TWICE');
  const photos = await photosOf(6);
  for (const serial of ['PHOTOS-FIRST', 'PHOTOS-AGAIN'])
    await passChecks(await analysed(await upload(lot, serial, photos)));
}

/** @type {import('../floor.js').Scene} */
export async function analysisAfterSignature({ worker, receive, upload, analysed, decide }) {
  const lot = await receive('SIGNED-BEFORE-ANALYSIS');
  await worker.stop();
  try {
    const unit = await upload(lot, 'ANALYSED-LATE', await photosOf(7, FINDINGS.major));
    await decide(lot, 'concession', 'The line is waiting');
    await worker.start();
    await analysed(unit);
  } finally {
    await worker.start();
  }
}

/**
 * It stops the worker for good, so it comes last.
 * @type {import('../floor.js').Scene}
 */
export async function analysisStillQueued({ worker, receive, upload }) {
  await worker.stop();
  await upload(await receive('ANALYSIS-QUEUED'), 'QUEUED', only(await photosOf(8), 'black'));
}
