import { withConnection } from '@panelgate/backbone';
import { describe, expect, it } from 'vitest';
import { apiClient, inspect, PASSWORD, receive, signedIn, startPlant } from './support/plant.js';

const plant = await startPlant();
const { anonymous, url } = plant;
const firstAdmin = { token: plant.setupToken, username: 'Admin', name: 'Test admin', password: PASSWORD };
const statusOf = async (client: typeof anonymous) => (await client.send('GET', '/lots')).status;

it('makes one first admin, and only with the link', async () => {
  expect((await anonymous.send('POST', '/session/first-admin', { ...firstAdmin, token: 'guess' })).status).toBe(403);
  const answers = await Promise.all([1, 2].map(() => anonymous.send('POST', '/session/first-admin', firstAdmin)));
  expect(answers.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([201, 403]);
});

describe('sessions', () => {
  it('live in a cookie that scripts cannot read, and end on expiry and on signing out', async () => {
    const { headers } = await anonymous.send('POST', '/session', { username: 'ADMIN', password: PASSWORD });
    expect(headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax/);
    const leaving = await plant.as('viewer');
    await leaving.delete('/session');
    expect(await statusOf(leaving)).toBe(401);
    const expiring = await plant.as('viewer');
    expect(await statusOf(expiring)).toBe(200);
    await plant.database.session.updateMany({ data: { expiresAt: new Date() } });
    expect(await statusOf(expiring)).toBe(401);
  });

  it('make no change for another site', async () => {
    const inspector = await plant.as('inspector');
    const lot = { supplier: 'S', module: 'HDA570C-G', lotNumber: 'L', quantity: 5 };
    for (const headers of [
      { origin: 'http://127.0.0.1:1' },
      { origin: 'null' },
      { 'sec-fetch-site': 'same-site' },
    ] as Record<string, string>[]) {
      expect((await inspector.send('POST', '/lots', lot, headers)).body.code).toBe('cross-site-request');
    }
    expect((await inspector.send('POST', '/lots', lot, { origin: url })).status).toBe(201);
  });

  it('are refused after ten wrong passwords, even with the right one', async () => {
    await plant.as('viewer', 'guessed');
    const guess = (password: string) => anonymous.send('POST', '/session', { username: 'guessed', password });
    const statuses = (await Promise.all(Array.from({ length: 12 }, () => guess('wrong')))).map(({ status }) => status);
    expect(statuses.filter((status) => status === 401)).toHaveLength(10);
    const answer = await guess(PASSWORD);
    expect(answer.status).toBe(429);
    expect(Number(answer.headers.get('retry-after'))).toBeGreaterThan(0);
  });
});

describe('an admin', () => {
  it('disables a user at once, but never the last admin', async () => {
    const admin = await signedIn(url, 'admin');
    const { id } = await admin.post('/users', {
      username: 'leaver',
      name: 'Leaver',
      role: 'inspector',
      password: PASSWORD,
    });
    const leaver = await signedIn(url, 'leaver');
    await admin.patch(`/users/${id}`, { disabled: true });
    expect(await statusOf(leaver)).toBe(401);
    await expect(signedIn(url, 'leaver')).rejects.toThrow('wrong');
    const self = (await admin.get('/session')).user;
    expect((await admin.send('PATCH', `/users/${self.id}`, { role: 'viewer' })).body.code).toBe('last-admin');
  });

  it('revokes a token, whose secret is stored nowhere', async () => {
    const admin = await plant.as('admin');
    const { id, secret } = await admin.post('/tokens', { name: 'ERP', role: 'viewer' });
    const program = apiClient(url, { authorization: `Bearer ${secret}` });
    expect(await statusOf(program)).toBe(200);
    await admin.delete(`/tokens/${id}`);
    expect(await statusOf(program)).toBe(401);
    const stored = JSON.stringify([
      await plant.database.apiToken.findMany(),
      await plant.database.auditEntry.findMany(),
      await plant.database.user.findMany(),
    ]);
    expect(stored).not.toContain(secret);
    expect(stored).not.toContain(PASSWORD);
  });
});

describe('the audit trail', () => {
  const sql = (text: string) => withConnection(plant.services.databaseUrl, (client) => client.query(text));

  it("tells a lot's story, and holds nothing of a refused change", async () => {
    const inspector = await plant.as('inspector');
    const lot = await inspect(inspector, await receive(inspector), ['major']);
    await inspector.send('POST', `/lots/${lot.id}/units`, {
      serial: 'X',
      findings: [],
      checks: [{ check: 'unknown', ok: true }],
    });
    const { items } = await inspector.get(`/audit?lotId=${lot.id}`);
    expect(items.map(({ action }: { action: string }) => action).toReversed()).toEqual([
      'lot.received',
      'unit.added',
      'unit.inspected',
      'unit.judged',
    ]);
    expect(items[0]).toMatchObject({ actorName: 'Test inspector', details: { verdict: 'major', before: null } });
  });

  it('is append-only in the database', async () => {
    for (const statement of [
      `UPDATE "AuditEntry" SET details = '{}'`,
      'DELETE FROM "AuditEntry"',
      'TRUNCATE "AuditEntry"',
      'DELETE FROM "Signature"',
    ]) {
      await expect(sql(statement)).rejects.toThrow('append-only');
    }
  });

  it('stays one chain under parallel writers, and shows an entry that was altered behind its back', async () => {
    const admin = await plant.as('admin');
    await Promise.all(Array.from({ length: 8 }, () => receive(admin)));
    expect((await admin.get('/audit/verification')).brokenAt).toBeNull();
    await sql(
      `SET session_replication_role = replica; UPDATE "AuditEntry" SET "actorName" = 'Someone else' WHERE seq = 7`,
    );
    expect((await admin.get('/audit/verification')).brokenAt).toBe(7);
  });
});
