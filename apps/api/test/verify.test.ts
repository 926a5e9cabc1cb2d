import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { withConnection } from '@panelgate/backbone';
import { expect, it } from 'vitest';
import { scratchDir } from '../../../test/support/scratch.js';
import { judgeUnit } from '../src/inspection/units/judge-unit.js';
import { recordMeasurements } from '../src/inspection/units/measurements.js';
import { openUnit } from '../src/inspection/units/open-unit.js';
import { systemActor } from '../src/platform/index.js';
import { backUp, readManifest, restore, verifyPlant } from '../src/operations/index.js';
import { analysed } from './support/analysed.js';
import { decide, emptyDatabase, FINDINGS, inspect, passes, PASSWORD, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const engineer = await plant.as('quality-engineer');

const accepted = await inspect(engineer, await receive(engineer, { supplier: 'Tab\\N 显示器' }), passes(13));
await decide(engineer, accepted, 'accept');
const rejected = await inspect(engineer, await receive(engineer, { lotNumber: 'REJECTED' }), ['major', 'review']);
const check = rejected.spec.checks[0].id;
const photographed = { lot: rejected, serial: 'SHOT', findings: FINDINGS.minor };
const first = await analysed(plant, engineer, { ...photographed, shade: 10 });
await engineer.post(`/findings/${first.findings[0].id}/reviews`, { action: 'dismiss', reason: 'Dust' });
await engineer.post(`/findings/${first.findings[0].id}/reviews`, { action: 'confirm' });
await engineer.post(`/findings/${first.findings[1].id}/reviews`, { action: 'nd-hidden' });
const retaken = await analysed(plant, engineer, { ...photographed, shade: 60 });
await decide(engineer, rejected, 'sort');
await engineer.post(`/lots/${rejected.id}/reopening`, { password: PASSWORD, reason: 'Line one\nand "two"' });
await engineer.send('POST', `/lots/${rejected.id}/units`, { serial: 'SHOT', findings: FINDINGS.major });
await engineer.post(`/units/${first.id}/inspection`, { checks: [{ check, ok: false }], reason: 'Missed it' });
await plant.changes.run(systemActor('Test'), async (change) => {
  const open = await openUnit(change.tx, first.id);
  const limits = { title: 'Luminance', section: '1', class: 'major', symbol: 'cd/m²', min: 400, max: null } as const;
  for (const value of [10, 20])
    await recordMeasurements(change, open, [{ quantity: 'luminance', value, outcome: 'fail', ...limits }]);
  await judgeUnit(change, open);
});
await decide(engineer, rejected, 'reject');
const [report] = (await engineer.get('/nonconformances?status=open')).items;
await engineer.post(`/nonconformances/${report.id}/disposition`, { password: PASSWORD, disposition: 'return' });

const { hash } = retaken.analyses[0].photos[0];
const photoPath = join(plant.services.dataDir, 'photos', hash.slice(0, 2), hash);

/** As someone with the database's password would, past the triggers. Returns what verify says, and puts all back. */
async function verdictAfter(table: string, sql: string) {
  const run = (text: string) =>
    withConnection(plant.services.databaseUrl, (client) =>
      client.query(`SET session_replication_role = replica; ${text}`),
    );
  await run(`CREATE SCHEMA kept; CREATE TABLE kept.rows AS TABLE "${table}"; ${sql}`);
  try {
    return (await verifyPlant(plant.services)).problems.map(({ message }) => message).join('\n');
  } finally {
    await run(`DELETE FROM "${table}"; INSERT INTO "${table}" TABLE kept.rows; DROP SCHEMA kept CASCADE`);
  }
}

it('finds nothing wrong after reviews, a retake, a reopening and two decisions', async () => {
  expect(await verifyPlant(plant.services)).toMatchObject({
    problems: [],
    checked: { lots: 2, units: 16, signatures: 5, files: 2 },
  });
});

it.each([
  ['Lot', `UPDATE "Lot" SET quantity = 60 WHERE "lotNumber" = 'REJECTED'`, /Lot REJECTED .* quantity/],
  [
    'Lot',
    `UPDATE "Lot" SET "rejectedQuantity" = 0, "returnedQuantity" = 0, "releasedQuantity" = 50`,
    /releasedQuantity/,
  ],
  ['Lot', `UPDATE "Lot" SET status = 'open', "decisionId" = NULL`, /status, decisionId/],
  ['Supplier', `UPDATE "Supplier" SET name = 'Someone else'`, /supplier/],
  ['Unit', `UPDATE "Unit" SET verdict = 'pass' WHERE verdict = 'major'`, /verdict/],
  ['Unit', `DELETE FROM "Unit" WHERE verdict = 'major'`, /unit .* is gone/],
  ['Finding', `DELETE FROM "Finding" WHERE kind = 'line-defect'`, /findings/],
  ['Finding', `UPDATE "Finding" SET status = 'dismissed' WHERE status = 'standing'`, /Unit SHOT .* findings/],
  [
    'Finding',
    `UPDATE "Finding" SET data = data || '{"col": 1}' WHERE status = 'dismissed' OR status = 'replaced'`,
    /findings/,
  ],
  ['Lot', `UPDATE "Lot" SET "returnedQuantity" = 0`, /Lot REJECTED .* returnedQuantity/],
  ['Lot', `UPDATE "Lot" SET "labQuantity" = 5, "releasedQuantity" = 45 WHERE "releasedQuantity" = 50`, /labQuantity/],
  ['Lot', `UPDATE "Lot" SET "unrecordedDefectives" = 3`, /unrecordedDefectives/],
  ['Lot', `UPDATE "Lot" SET practice = true`, /practice/],
  [
    'StockMovement',
    `UPDATE "StockMovement" SET by = 'Someone else' WHERE "to" = 'returned'`,
    /Lot REJECTED .* stock movements/,
  ],
  ['StockMovement', `DELETE FROM "StockMovement" WHERE "to" = 'returned'`, /Lot REJECTED .* stock movements/],
  ['Nonconformance', `UPDATE "Nonconformance" SET quantity = 5`, /Nonconformance 2 of lot REJECTED .* quantity/],
  ['Nonconformance', `UPDATE "Nonconformance" SET disposition = 'scrap'`, /Nonconformance 2 .* disposition/],
  ['Nonconformance', `UPDATE "Nonconformance" SET "withdrawnAt" = NULL`, /Nonconformance 1 .* withdrawnAt/],
  ['Nonconformance', `DELETE FROM "Nonconformance"`, /nonconformance .* is gone/],
  ['Measurement', `UPDATE "Measurement" SET superseded = NOT superseded`, /Unit SHOT .* measurements/],
  ['CheckResult', `UPDATE "CheckResult" SET superseded = true WHERE NOT ok`, /Unit SHOT .* checks/],
  ['Unit', `UPDATE "Unit" SET "standingDefect" = NULL`, /standingDefect/],
  ['Clearance', `DELETE FROM "Clearance"`, /Unit SHOT .* clearances/],
  ['Concern', `UPDATE "Concern" SET answer = 'discard'`, /second-attempt.* answer/],
  ['Concern', `DELETE FROM "Concern"`, /concern .* is gone/],
  ['Attempt', `UPDATE "Attempt" SET state = 'discarded' WHERE state = 'waiting'`, /attempt on SHOT .* state/],
  ['Attempt', `DELETE FROM "Attempt" WHERE kind = 'photos'`, /Unit SHOT .* attempts/],
  ['CheckResult', `UPDATE "CheckResult" SET ok = false`, /checks/],
  ['Photo', `UPDATE "Photo" SET "droppedAt" = now()`, /photos/],
  ['Photo', `UPDATE "Photo" SET hash = '${hash}'`, /photos/],
  ['Decision', `UPDATE "Decision" SET outcome = 'accept'`, /decisions/],
  ['Signature', `UPDATE "Signature" SET name = 'Someone else'`, /signature .* name/],
  ['Signature', `DELETE FROM "Signature" WHERE meaning = 'reopen'`, /signature .* is gone/],
  ['AuditEntry', `UPDATE "AuditEntry" SET "actorName" = 'Someone else' WHERE seq = 9`, /Audit entry 9 /],
  ['AuditEntry', `DELETE FROM "AuditEntry" WHERE seq > (SELECT max(seq) - 4 FROM "AuditEntry")`, /differs/],
])('notices a change to %s: %s', async (table, sql, expected) => {
  expect(await verdictAfter(table, sql)).toMatch(expected);
});

it('names a photo that was altered or removed, and keeps the altered one out of a backup', async () => {
  const [original, scratch] = [await readFile(photoPath), await scratchDir()];
  await writeFile(photoPath, Buffer.concat([original, Buffer.from('x')]));
  expect((await verifyPlant(plant.services)).problems).toMatchObject([
    { message: expect.stringMatching(/white.jpg of unit SHOT in lot REJECTED .* was altered/) },
  ]);
  expect(await backUp(plant.services, scratch.path, false)).toMatchObject({ files: 1, altered: [hash] });
  await rm(photoPath);
  expect((await verifyPlant(plant.services)).problems).toMatchObject([{ message: expect.stringContaining('missing') }]);
  await writeFile(photoPath, original);
  await scratch.remove();
});

it('restores one whole moment from a backup made while units arrive, with its guards and counters', async () => {
  const scratch = await scratchDir();
  const folder = join(scratch.path, 'backup');
  const busy = await receive(engineer);
  await Promise.all([inspect(engineer, busy, passes(12)), backUp(plant.services, folder, false)]);
  const services = { databaseUrl: await emptyDatabase(), dataDir: join(scratch.path, 'restored') };
  await restore(folder, await readManifest(folder), services);
  expect(await verifyPlant(services)).toMatchObject({ problems: [], checked: { lots: 3, files: 2 } });
  await withConnection(services.databaseUrl, async (client) => {
    await expect(client.query('DELETE FROM "AuditEntry"')).rejects.toThrow('append-only');
    await expect(client.query('DELETE FROM "Supplier"')).rejects.toThrow('foreign key');
    const next = await client.query(`SELECT nextval('"Nonconformance_number_seq"')::int AS number`);
    expect(next.rows).toEqual([{ number: 3 }]);
  });
  await expect(restore(folder, await readManifest(folder), services)).rejects.toThrow('has tables already');

  await inspect(engineer, busy, passes(1));
  expect(await backUp(plant.services, folder, false)).toMatchObject({ files: 2, newFiles: 0 });
  await expect(backUp(services, folder, false)).rejects.toThrow('records that this plant does not have');
  await scratch.remove();
});
