import { FINDINGS } from '../module.js';

/** @type {import('../floor.js').Scene} */
export async function decisions({ inspector, receive, inspect, fillSample, decide, acceptedLot, rejectedLot }) {
  await acceptedLot('ACCEPTED', { supplier: 'Example Displays 示例', orderNumber: 'PO-1', dateCode: '2641' });
  await rejectedLot('REJECTED-UNDISPOSED');
  await receive('OPEN-UNTOUCHED');

  const tolerated = await receive('ACCEPTED-WITH-ONE-MINOR', { quantity: 200 });
  await inspect(tolerated, 'TOLERATED-DOTS', FINDINGS.minor);
  await fillSample(tolerated);
  await decide(tolerated, 'accept');

  const conceded = await receive('CONCESSION-WITH-UNSETTLED');
  await inspect(conceded, 'CONCEDED-DOTS', FINDINGS.minor);
  await inspect(conceded, 'CONCEDED-IN-REVIEW', FINDINGS.review);
  await decide(conceded, 'concession', 'The line is waiting');

  const open = await receive('OPEN-HALF-INSPECTED');
  await inspector.put(`/lots/${open.id}/room`, { temperatureC: 23, humidityPct: 50, cosmeticLux: 1000 });
  await inspect(open, 'HALF-DONE');
  await inspector.post(`/lots/${open.id}/units/HALF-UNLIT/inspection`, { restGood: true });
}

/** @type {import('../floor.js').Scene} */
export async function sorts({ receive, inspect, decide, finishSort }) {
  const sorted = await receive('SORTED-7-BAD');
  await inspect(sorted, 'SORTED-LINE', FINDINGS.major);
  await decide(sorted, 'sort');
  await inspect(sorted, 'SORTED-DOTS', FINDINGS.minor);
  await inspect(sorted, 'SORTED-FINE');
  await finishSort(sorted, 7);

  const sorting = await receive('SORTING-UNFINISHED');
  await inspect(sorting, 'SORTING-LINE', FINDINGS.major);
  await decide(sorting, 'sort');
  await inspect(sorting, 'SORTING-DOTS', FINDINGS.minor);
}

/** @type {import('../floor.js').Scene} */
export async function defectivesBeyondSample({ receive, inspect, fillSample, decide }) {
  const lot = await receive('ACCEPTED-3-BAD-BEYOND-SAMPLE');
  await fillSample(lot);
  for (const number of [1, 2, 3]) await inspect(lot, `BEYOND-LINE-${number}`, FINDINGS.major);
  await decide(lot, 'accept');
}

/** @type {import('../floor.js').Scene} */
export async function serialGoodInNextLot({ receive, inspect, fillSample, decide }) {
  const first = await receive('SERIAL-DEFECTIVE-HERE');
  await inspect(first, 'COMES-TWICE', FINDINGS.major);
  await decide(first, 'reject');
  const next = await receive('SERIAL-GOOD-HERE');
  await inspect(next, 'COMES-TWICE');
  await fillSample(next);
  await decide(next, 'accept');
}
