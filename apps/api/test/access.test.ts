import { randomUUID } from 'node:crypto';
import { ROLES } from '@panelgate/contracts';
import { expect, it } from 'vitest';
import { systemActor } from '../src/platform/actor.js';
import { createToken } from '../src/identity/tokens.js';
import { registerRig } from '../src/rigs/register-rig.js';
import { startPlant } from './support/plant.js';

const plant = await startPlant();

/** Written out apart from the product's own table, so that a change to either is noticed. */
const HOLDERS: Record<string, string[]> = {
  read: ['viewer', 'inspector', 'quality-engineer', 'lab', 'admin'],
  inspect: ['inspector', 'quality-engineer', 'admin'],
  decide: ['quality-engineer', 'admin'],
  engineer: ['quality-engineer', 'admin'],
  lab: ['lab', 'admin'],
  administer: ['admin'],
  'rig-agent': ['rig'],
};

const OPEN = [
  // Each of these asks for a secret of its own, which its subject's tests try.
  'GET /api/v1/lab/feeds/{secret}/calendar.ics',
  'GET /api/v1/supplier-link',
  'GET /api/v1/supplier-link/attachments/{id}',
  'PATCH /api/v1/supplier-link/answer',
  'POST /api/v1/supplier-link/attachments',

  'GET /api/health',
  'GET /api/v1/session',
  'POST /api/v1/session',
  'POST /api/v1/session/first-admin',
];

/** A viewer may call these though they are no GET: they change nothing but the caller's own credentials. */
const HARMLESS = [
  'POST /api/v1/lab/feeds',
  'POST /api/v1/lab/life-analyses',
  'PUT /api/v1/session/password',
  'DELETE /api/v1/session',
];

interface Operation {
  'x-open'?: boolean;
  'x-permissions'?: string[];
}

const { paths } = (await plant.anonymous.get('/api/openapi.json')) as {
  paths: Record<string, Record<string, Operation>>;
};
const routes = Object.entries(paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({
    method: method.toUpperCase(),
    path,
    name: `${method.toUpperCase()} ${path}`,
    ...operation,
  })),
);
const closed = routes.filter((route) => !route['x-open']);

async function statusOf({ method, path }: (typeof routes)[number], secret?: string) {
  const headers = { 'content-type': 'application/json', ...(secret && { authorization: `Bearer ${secret}` }) };
  // No field of any body is a list at the top, so nothing is changed.
  const response = await fetch(plant.url + path.replace(/\{\w+\}/g, randomUUID()), {
    method,
    headers,
    body: method === 'GET' ? null : '[]',
  });
  await response.body?.cancel();
  return response.status;
}

it('opens only the routes that must work without a sign-in', () => {
  expect(
    routes
      .filter((route) => route['x-open'])
      .map(({ name }) => name)
      .toSorted(),
  ).toEqual(OPEN.toSorted());
});

it('lets a viewer change nothing', () => {
  const writing = closed.filter(({ method, ...route }) => method !== 'GET' && route['x-permissions']?.includes('read'));
  expect(writing.map(({ name }) => name).toSorted()).toEqual(HARMLESS.toSorted());
});

it('refuses every other route to a stranger and to a made-up token', async () => {
  expect(closed.length).toBeGreaterThan(40);
  for (const route of closed)
    expect([route.name, await statusOf(route), await statusOf(route, 'pg_guess')]).toEqual([route.name, 401, 401]);
});

it.each([...ROLES, 'rig' as const])('gives the role %s exactly its routes', async (role) => {
  const secret = await plant.changes.run(systemActor('Test'), async (change) =>
    role === 'rig' ? (await registerRig(change, role)).token : (await createToken(change, { name: role, role })).secret,
  );
  const wrong = [];
  for (const route of closed) {
    const allowed = (route['x-permissions'] ?? []).some((permission) => HOLDERS[permission]?.includes(role));
    const status = await statusOf(route, secret);
    if (status >= 500 || (status === 403) === allowed) wrong.push(`${route.name}: ${status}`);
  }
  expect(wrong).toEqual([]);
});
