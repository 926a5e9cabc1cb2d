import { expect, it } from 'vitest';
import { canReadPdfs, pdfPages } from '../../../packages/documents/test/pdf-text.js';
import { decide, formOf, inspect, passes, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const engineer = await plant.as('quality-engineer');
const outsider = plant.anonymous;

const ANSWER = {
  containment: 'Stock held',
  rootCause: '压头磨损',
  action: 'Head replaced',
  effectiveFrom: '2025-04-01',
};
const codeOf = async (answer) => (await answer).body.code;

async function openRequest(terms = {}) {
  const lot = await inspect(engineer, await receive(engineer, { receivedOn: '2025-03-01' }), ['major']);
  await decide(engineer, lot, 'reject');
  const [report] = (await engineer.get(`/nonconformances?lotId=${lot.id}`)).items;
  const request = await engineer.post('/corrective-actions', { nonconformanceId: report.id, ...terms });
  const path = `/corrective-actions/${request.id}`;
  const link = await engineer.post(`${path}/links`, {});
  const ship = async (receivedOn, verdicts, outcome) =>
    decide(
      engineer,
      await inspect(engineer, await receive(engineer, { supplier: lot.supplier, receivedOn }), verdicts),
      outcome,
    );
  const score = async () => (await engineer.get(`/reports/suppliers/${lot.supplierId}`)).score;
  return { lot, request, path, link, key: `?token=${link.token}`, ship, score };
}

it('goes from a nonconformance through the supplier’s answer to an effective closing', async () => {
  const { request, path, key, ship, score } = await openRequest({ lotsToCheck: 1 });
  expect(request).toMatchObject({
    status: 'open',
    owner: 'Test quality-engineer',
    criteria: [{ criterion: 'line-defects' }],
  });
  expect(
    await codeOf(engineer.send('POST', '/corrective-actions', { nonconformanceId: request.nonconformanceId })),
  ).toBe('action-exists');

  await outsider.patch(`/supplier-link/answer${key}`, { containment: ANSWER.containment });
  const early = await outsider.send('PATCH', `/supplier-link/answer${key}`, { rootCause: 'Wear', submit: true });
  expect(early.body.detail).toBe(
    'The answer still needs the corrective action, the day from which corrected lots arrive.',
  );
  await outsider.patch(`/supplier-link/answer${key}`, { ...ANSWER, containment: undefined, submit: true });
  expect(await codeOf(outsider.send('PATCH', `/supplier-link/answer${key}`, { action: 'Other' }))).toBe(
    'action-wrong-status',
  );

  const accepted = await engineer.post(`${path}/review`, { step: 'accept' });
  expect(accepted).toMatchObject({ answer: ANSWER, effectiveness: { result: 'waiting' } });
  expect(await codeOf(engineer.send('POST', `${path}/review`, { step: 'close', effective: true }))).toBe(
    'closing-needs-note',
  );
  // Made before the correction, so it says nothing of it.
  await ship('2025-03-31', ['major'], 'reject');
  await ship('2025-04-01', passes(20), 'accept');
  const closed = await engineer.post(`${path}/review`, { step: 'close', effective: true });
  expect(closed).toMatchObject({
    status: 'closed',
    effectiveness: { result: 'effective', lots: [{ receivedOn: '2025-04-01' }] },
  });
  expect((await score()).actions).toEqual({ open: 0, overdue: 0, answeredOnTime: 1, answeredLate: 0 });
  if (canReadPdfs)
    expect(pdfPages(await engineer.get(`${path}/report`)).join()).toMatch(/Closed: effective.*压头磨损/s);
});

it('sees the defect recur, and can send the answer back', async () => {
  const { path, key, ship } = await openRequest();
  await engineer.patch(`${path}/answer`, { ...ANSWER, submit: true });
  await engineer.post(`${path}/review`, { step: 'accept' });
  await ship('2025-04-02', ['pass', 'major'], 'reject');
  expect((await engineer.get(path)).effectiveness).toMatchObject({ result: 'recurred', lots: [{ recurrences: 1 }] });
  await engineer.post(`${path}/review`, { step: 'return', note: 'It is back.', answerDue: '2999-01-01' });
  expect(await outsider.get(`/supplier-link${key}`)).toMatchObject({ status: 'open', returnNote: 'It is back.' });
});

it('counts what is overdue, and a late answer stays late', async () => {
  const { request, path, score } = await openRequest({ containmentDue: '2025-03-03', answerDue: '2999-01-01' });
  expect([request.overdue, (await score()).actions.overdue]).toEqual(['containment', 1]);
  expect((await engineer.patch(`${path}/answer`, { containment: 'Held' })).overdue).toBeNull();
  expect((await score()).actions).toEqual({ open: 1, overdue: 0, answeredOnTime: 0, answeredLate: 0 });
  expect((await engineer.patch(path, { answerDue: '2025-03-15' })).overdue).toBe('answer');
  await engineer.patch(`${path}/answer`, { ...ANSWER, submit: true });
  expect((await score()).actions).toEqual({ open: 1, overdue: 0, answeredOnTime: 0, answeredLate: 1 });
});

it('shows the supplier its one request and the shared files, and nothing else', async () => {
  const [own, other] = [await openRequest(), await openRequest()];
  const file = (name) => formOf([{ name, bytes: `content of ${name}` }]);
  const [internal] = (await engineer.post(`${own.path}/attachments`, file('costs.xlsx'))).attachments;
  const [foreign] = (await engineer.post(`${other.path}/attachments?shared=true`, file('other.pdf'))).attachments;
  const seen = await outsider.post(`/supplier-link/attachments${own.key}`, file('8D 报告.html'));

  expect(seen).toMatchObject({
    lotNumber: own.lot.lotNumber,
    defectives: [{ verdict: 'major' }],
    attachments: [{ name: '8D 报告.html' }],
  });
  expect(JSON.stringify(seen).match(/[\da-f]{8}-[\da-f-]{27}/g)).toEqual([seen.attachments[0].id]);
  const fetched = await outsider.send('GET', `/supplier-link/attachments/${seen.attachments[0].id}${own.key}`);
  expect([fetched.body.toString(), fetched.headers.get('content-type')]).toEqual([
    'content of 8D 报告.html',
    'application/octet-stream',
  ]);
  for (const { id } of [internal, foreign])
    expect((await outsider.send('GET', `/supplier-link/attachments/${id}${own.key}`)).status).toBe(404);
  const secret = own.key.replace('?token=', '');
  expect((await outsider.send('GET', own.path, undefined, { authorization: `Bearer ${secret}` })).status).toBe(401);
  expect(await plant.database.auditEntry.count({ where: { details: { contains: secret } } })).toBe(0);
});

it.each([
  ['revoked', ({ path, link }) => engineer.delete(`${path}/links/${link.id}`)],
  [
    'expired',
    ({ link }) => plant.database.supplierLink.update({ where: { id: link.id }, data: { expiresAt: new Date() } }),
  ],
  ['cancelled', ({ path }) => engineer.post(`${path}/review`, { step: 'cancel', note: 'Our fault' })],
])('closes a link that is %s', async (_, end) => {
  const opened = await openRequest();
  await outsider.get(`/supplier-link${opened.key}`);
  await end(opened);
  const attempts = [
    outsider.send('GET', `/supplier-link${opened.key}`),
    outsider.send('PATCH', `/supplier-link/answer${opened.key}`, ANSWER),
    outsider.send('POST', `/supplier-link/attachments${opened.key}`, formOf([{ name: 'a.txt', bytes: 'a' }])),
  ];
  expect(await Promise.all(attempts.map(codeOf))).toEqual(Array(3).fill('link-invalid'));
});
