import { formOf } from '../client.js';
import { FINDINGS, photosOf } from '../module.js';

const PARTICLE = { kind: 'foreign-material', xMm: 20, yMm: 15, lengthMm: 1.2, widthMm: 1.2 };
const MURA = { kind: 'mura', xMm: 15, yMm: 10, areaMm2: 20, contrast: -0.05, semu: 3.4 };

/** @type {import('../floor.js').Scene} */
export async function reviews({ inspector, receive, inspect, review }) {
  const lot = await receive('FINDINGS-REVIEWED');
  const dismissed = await inspect(lot, 'DOT-DISMISSED', FINDINGS.minor);
  await review(dismissed.findings[0], { action: 'dismiss', reason: 'On the film' });

  const restored = await inspect(lot, 'DOT-DISMISSED-RESTORED', FINDINGS.minor);
  await review(restored.findings[0], { action: 'dismiss', reason: 'On the film' });
  await review(restored.findings[0], { action: 'confirm' });

  await review((await inspect(lot, 'MURA-SEEN-THROUGH-ND', [MURA])).findings[0], { action: 'nd-visible' });

  const { hash } = await inspector.post('/finding-photos', formOf((await photosOf(20)).slice(0, 1)));
  const seen = { serial: 'PARTICLE-WITH-PHOTO', findings: [PARTICLE], findingPhotos: [hash] };
  await inspector.post(`/lots/${lot.id}/units`, seen);

  const mistyped = await inspect(lot, 'SERIAL-MISTYPED');
  await inspector.patch(`/units/${mistyped.id}`, { serial: 'SERIAL-CORRECTED', reason: 'Mistyped' });
}

/** @type {import('../floor.js').Scene} */
export async function handMeasurements({ inspector, receive, inspect }) {
  const lot = await receive('MEASURED-BY-HAND', { module: 'ASI-T-500MA8F6-W' });
  const slant = (/** @type {number} */ value) => [{ check: 'slant', value }];
  await inspect(lot, 'SLANT-WITHIN', [], slant(0.1));
  await inspect(lot, 'SLANT-BEYOND', [], slant(0.4));
  const { id } = await inspect(lot, 'SLANT-CORRECTED', [], slant(3));
  await inspector.post(`/units/${id}/inspection`, { checks: slant(0.3), reason: 'The point was missing' });
}

/** @type {import('../floor.js').Scene} */
export async function ruling({ receive, inspect, fillSample, sign, decide }) {
  const lot = await receive('RULING-IN-FORCE');
  const { id } = await inspect(lot, 'WEAK-DOTS-RULED-PASS', FINDINGS.review);
  await sign(`/units/${id}/ruling`, { verdict: 'pass', reason: 'Agreed with the maker' });
  await fillSample(lot);
  await decide(lot, 'accept');
}

/** @type {import('../floor.js').Scene} */
export async function rulingAgainst({ receive, inspect, sign }) {
  const { id } = await inspect(await receive('RULING-AGAINST-IN-FORCE'), 'WEAK-DOTS-STILL-MINOR', FINDINGS.review);
  await sign(`/units/${id}/ruling`, { verdict: 'minor', reason: 'Plain to see' });
}

/** @type {import('../floor.js').Scene} */
export async function rulingCancelled({ receive, inspect, sign, review }) {
  const lot = await receive('RULING-CANCELLED-BY-ND');
  const { id, findings } = await inspect(lot, 'WEAK-DOTS-RULED-MINOR', FINDINGS.review);
  await sign(`/units/${id}/ruling`, { verdict: 'minor', reason: 'Plain to see' });
  for (const finding of findings) await review(finding, { action: 'nd-hidden' });
}

/** @type {import('../floor.js').Scene} */
export async function reviewedThenAnalysedAgain({ inspector, receive, upload, analysed, review }) {
  const lot = await receive('REVIEWED-ANALYSED-AGAIN');
  const dust = /** @type {const} */ ({ kind: 'dust', xMm: 20, yMm: 15, lengthMm: 0.5, widthMm: 0.5 });
  const photos = await photosOf(21, [dust, ...FINDINGS.minor.slice(0, 1)]);
  const unit = await analysed(await upload(lot, 'AMENDED-DISMISSED-ADDED', photos), 'pass');
  const found = (/** @type {string} */ kind) =>
    unit.findings.find((/** @type {import('../client.js').Json} */ { finding }) => finding.kind === kind);
  await review(found('dust'), { action: 'amend', reason: 'It does not wipe off', finding: PARTICLE });
  await review(found('bright-dot'), { action: 'dismiss', reason: 'A hot pixel of the camera' });
  const added = { kind: 'dark-dot', col: 80, row: 60, channel: 'R' };
  await inspector.post(`/units/${unit.id}/inspection`, { findings: [added], restGood: true });
  await analysed(await inspector.post(`/units/${unit.id}/analyses`));
}
