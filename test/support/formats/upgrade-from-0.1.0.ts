import { expect } from 'vitest';
import { type ApiClient, PASSWORD } from '../api-client.js';
import { decide } from '../lots.js';

const signed = { password: PASSWORD, reason: 'Looked at after the upgrade' };

/** By lot number and serial, since those name what happened to them. */
export async function recordsOf(admin: ApiClient) {
  const { items } = await admin.get('/lots?pageSize=500');
  const ids = new Map<string, string>(items.map(({ lotNumber, id }) => [lotNumber, id]));
  const path = (lotNumber: string) => `/lots/${ids.get(lotNumber)}`;
  const lot = (lotNumber: string) => admin.get(path(lotNumber));
  const unit = async (lotNumber: string, serial: string) =>
    admin.get(`/units/${(await lot(lotNumber)).units.find((each) => each.serial === serial).id}`);
  /** The places that hold any panels. */
  async function stock(lotNumber: string) {
    const { quantity: _, movements: __, rejected: ___, ...places } = await admin.get(`${path(lotNumber)}/stock`);
    return Object.fromEntries(Object.entries(places).filter(([, count]) => count !== 0));
  }
  const reopen = (lotNumber: string) => admin.post(`${path(lotNumber)}/reopening`, signed);
  return { admin, lotNumbers: [...ids.keys()], path, lot, unit, stock, reopen };
}
type Records = Awaited<ReturnType<typeof recordsOf>>;

const OPENING_BALANCES = {
  'OPEN-UNTOUCHED': { held: 50 },
  'CONCESSION-WITH-UNSETTLED': { held: 1, released: 48, awaitingDisposition: 1 },
  'REJECTED-UNDISPOSED': { awaitingDisposition: 50 },
  'SORTING-UNFINISHED': { held: 49, awaitingDisposition: 1 },
  'DISPOSED-RETURN': { returned: 50 },
  'DISPOSED-REWORK': { rework: 50 },
  'DISPOSED-SCRAP': { scrapped: 50 },
  'DISPOSED-USE-AS-IS': { released: 49, awaitingDisposition: 1 },
  'DISPOSED-SORT-12-BAD': { released: 38, awaitingDisposition: 12 },
  REWORKED: { returned: 48, rework: 2 },
  'REWORKED-50': { returned: 50 },
  'LAB-FROM-HELD': { held: 45, lab: 5 },
  'LAB-FROM-REJECTED-THEN-RETURNED': { returned: 45, lab: 5 },
  'LAB-2-FAILED-SCRAP': { released: 3, lab: 5 },
};

/** What the upgrade of the rich plant says that 0.1.0 did not. */
export async function expectUpgradeToSay({ admin, lotNumbers, path, lot, unit, stock }: Records) {
  for (const [lotNumber, places] of Object.entries(OPENING_BALANCES))
    expect(await stock(lotNumber), lotNumber).toEqual(places);
  expect((await admin.get(`${path('DISPOSED-RETURN')}/stock`)).movements).toMatchObject([
    { act: 'receipt', by: 'Test inspector' },
    { act: 'opening-balance', from: 'held', to: 'returned', quantity: 50, by: 'Upgrade' },
  ]);

  const lots = await Promise.all(lotNumbers.toSorted().map(lot));
  const where = (is: (lot) => unknown) => lots.filter(is).map(({ lotNumber }) => lotNumber);
  const asked = lots.flatMap(({ concerns }) => concerns.map(({ lotNumber, kind }) => `${lotNumber}: ${kind}`));
  expect(asked).toEqual([
    'DEFECT-LOST-ACCEPTED: lost-defect',
    'DEFECT-LOST-OPEN: lost-defect',
    'RETURNED-REOPENED-CONCESSION: left-before-upgrade',
    'RETURNED-REOPENED-OPEN: left-before-upgrade',
    'REVIEWED-ANALYSED-AGAIN: lost-defect',
    'RIG-FAILURE-RUN-AGAIN: lost-defect',
    'RULING-CANCELLED-BY-ND: lost-defect',
    'SIGNED-BEFORE-RIG-RESULT: late-attempt',
  ]);
  expect((await admin.get('/today')).toAnswer.map(({ lotNumber }) => lotNumber).sort()).toEqual([
    ...where(({ status, concerns }) => status === 'open' && concerns.length > 0),
    'SIGNED-BEFORE-RIG-RESULT',
  ]);
  expect(where(({ practice }) => practice)).toEqual(['VIRTUAL-REJECTED-1', 'VIRTUAL-REJECTED-2']);
  expect(where(({ clearedUnits }) => clearedUnits)).toEqual(['FINDINGS-REVIEWED', 'MEASURED-BY-HAND']);
  expect((await unit('FINDINGS-REVIEWED', 'DOT-DISMISSED')).clearances).toMatchObject([
    { before: 'minor', after: null, by: 'Test inspector', reason: 'On the film' },
  ]);

  expect((await unit('RETAKES', 'RETAKEN')).attempts).toMatchObject(
    ['photos', 'photos', 'eye'].map((kind) => ({ kind, state: 'joined', by: 'Test inspector' })),
  );
  expect((await unit('RIG-FAILURE-RUN-AGAIN', 'RIG-DIM-THEN-PASSED')).attempts).toMatchObject([
    { kind: 'rig', failedReadings: [{ quantity: 'luminance' }] },
    { kind: 'rig', failedReadings: [] },
    { kind: 'eye' },
  ]);
  expect((await lot('RIG-RUNS')).attempts).toMatchObject([
    { serial: 'RIG-short', problem: { code: 'over-current' } },
    { serial: 'RIG-STOPPED', state: 'unfinished' },
    { serial: 'RIG-SHORT-THEN-PASSED', problem: { code: 'over-current' } },
    { serial: 'RIG-RESULT-AWAITED', state: 'running' },
  ]);
}

/** Today's rules hold on the lots that 0.1.0 left. */
export async function expectUpgradedLotsToWork({ admin, path, lot, unit, stock, reopen }: Records) {
  const answer = async (lotNumber: string, answer: string) =>
    admin.post(`/concerns/${(await lot(lotNumber)).concerns[0].id}/answer`, { ...signed, answer });
  const concede = async (lotNumber: string) => decide(admin, await lot(lotNumber), 'concession', signed);
  const refusalOf = async (lotNumber: string, outcome: string) =>
    (await admin.send('POST', `${path(lotNumber)}/decision`, { ...signed, outcome })).body.code;

  const ruled = await unit('RULING-AGAINST-IN-FORCE', 'WEAK-DOTS-STILL-MINOR');
  for (const { id } of ruled.findings)
    expect(await admin.post(`/findings/${id}/reviews`, { action: 'nd-hidden' })).toMatchObject({
      verdict: 'minor',
      ruling: { verdict: 'minor' },
    });

  const afterReopening = {
    'SORTED-60-BAD-REOPENED-ACCEPTED': { released: 140, awaitingDisposition: 60 },
    'SORTED-7-BAD': { released: 43, awaitingDisposition: 7 },
    'DISPOSED-RETURN': { returned: 50 },
    REWORKED: { returned: 48, released: 1, awaitingDisposition: 1 },
    'SIGNED-BEFORE-RIG-RESULT': { released: 49, awaitingDisposition: 1 },
  };
  for (const [lotNumber, places] of Object.entries(afterReopening)) {
    await reopen(lotNumber);
    await concede(lotNumber);
    expect(await stock(lotNumber), lotNumber).toEqual(places);
  }
  expect((await unit('SIGNED-BEFORE-RIG-RESULT', 'RIG-LATE-dim')).verdict).toBe('major');

  await reopen('RETURNED-REOPENED-CONCESSION');
  expect(await refusalOf('RETURNED-REOPENED-CONCESSION', 'concession')).toBe('stock-in-doubt');
  await answer('RETURNED-REOPENED-CONCESSION', 'gone');
  await concede('RETURNED-REOPENED-CONCESSION');
  expect(await stock('RETURNED-REOPENED-CONCESSION')).toEqual({ returned: 50 });
  await answer('RETURNED-REOPENED-OPEN', 'still-here');
  expect((await concede('RETURNED-REOPENED-OPEN')).stock.released).toBe(49);

  await answer('DEFECT-LOST-OPEN', 'still-defective');
  expect(await lot('DEFECT-LOST-OPEN')).toMatchObject({ recommendation: 'reject', units: [{ verdict: 'major' }] });
  await answer('RIG-FAILURE-RUN-AGAIN', 'good-now');
  expect((await lot('RIG-FAILURE-RUN-AGAIN')).units).toMatchObject([{ verdict: 'pass' }]);
  // A question that nobody has answered keeps its unit on hold.
  await concede('RULING-CANCELLED-BY-ND');
  expect(await stock('RULING-CANCELLED-BY-ND')).toEqual({ held: 1, released: 49 });

  const retaken = await unit('REVIEWED-ANALYSED-AGAIN', 'AMENDED-DISMISSED-ADDED');
  await admin.post(`/units/${retaken.id}/analyses`);
  await expect.poll(async () => (await admin.get(`/units/${retaken.id}`)).verdict).toBe('review');
}
