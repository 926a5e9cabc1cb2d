import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { expectAccessible, FINDINGS, PASSWORD, receive, screenshot, startDashboard } from '../support/browser.js';
import { scan } from '../support/keys.js';

const dashboard = await startDashboard();
const [inspector, engineer] = [await dashboard.as('inspector'), await dashboard.as('quality-engineer')];
const UNITS = '**/api/v1/lots/*/units';

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const stored = (page: Page) =>
  page.evaluate(() => Object.keys(localStorage).filter((name) => /^bench(-unit)?:/.test(name)));
const unitsOf = async (lot) => (await engineer.get(`/lots/${lot.id}`)).units;

async function recordCrack(page: Page, serial: string) {
  await page.getByLabel('Scan a serial').waitFor();
  await scan(page, `${serial}\n`);
  await page.getByRole('checkbox', { name: /crack/i }).first().click();
  await page.keyboard.press('Space');
}

async function signIn(page: Page, username: string) {
  await page.getByLabel('Username').fill(username);
  await page.locator('[type=password]').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.getByRole('banner').waitFor();
}

it('sends what 0.1.0 left from any page, once, and asks about a number that it would have misread', async () => {
  const lot = await receive(engineer);
  const { user } = await inspector.get('/session');
  const entry = (digit, fields) => ({
    key: digit.repeat(32),
    lotId: lot.id,
    serial: `OLD-${digit}`,
    findings: [],
    checks: {},
    state: 'unsent',
    ...fields,
  });
  const list = [
    entry('1'),
    entry('2', { findings: FINDINGS.major.map((finding) => ({ finding })) }),
    entry('3', { checks: { 'chip-length': '3,500' } }),
    { serial: 'OLD-4' },
  ];
  // The first had got through, and only its answer was lost.
  await fetch(`${dashboard.url}/api/v1/lots/${lot.id}/units`, {
    method: 'POST',
    headers: { ...inspector.headers, 'content-type': 'application/json', 'idempotency-key': list[0].key },
    body: JSON.stringify({ findings: [], findingPhotos: [], checks: [], serial: 'OLD-1' }),
  });
  expect(await unitsOf(lot)).toHaveLength(1);
  const localStorage = [{ name: `bench:${user.id}`, value: JSON.stringify(list) }];
  const origins = [{ origin: new URL(dashboard.url).origin, localStorage }];
  const page = await dashboard.open('inspector', '/lots', { storageState: { cookies: [], origins } });

  await page.getByText('OLD-3 was scanned but is not recorded yet.').waitFor();
  await page.getByText('unsent work that is damaged').waitFor();
  expect(await page.getByText('OLD-1').count()).toBe(0);
  expect(await unitsOf(lot)).toMatchObject([{ serial: 'OLD-1' }, { serial: 'OLD-2', verdict: 'major' }]);
  await page.getByRole('link', { name: 'Go on with it' }).click();
  await page.getByText('Is that 3500 or 3.5?').waitFor();
});

it('warns on leaving, and never sends one person’s units as another’s', async () => {
  const lot = await receive(engineer);
  const page = await dashboard.open(null, `/inspect?id=${lot.id}`);
  const context = page.context();
  await signIn(page, 'inspector');
  const tries = [];
  await context.route(UNITS, (route) => tries.push(route.request().postDataJSON()) && route.abort());
  await recordCrack(page, 'D-1');
  const second = await context.newPage();
  await second.goto(page.url());
  await recordCrack(second, 'D-2');
  await button(second, '2 units kept here, not sent yet').waitFor();
  const warned = second.waitForEvent('dialog');
  await second.close({ runBeforeUnload: true });
  await (await warned).accept();

  await expect.poll(() => tries.length).toBeGreaterThan(1);
  const [first, later] = tries;
  expect(later).toMatchObject({ serial: 'D-1', attemptId: first.attemptId, drawnAt: first.drawnAt });
  expect(first.attemptId).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
  expect(first.drawnAt < first.sentAt && first.sentAt < later.sentAt).toBe(true);

  await button(page, /Test inspector/).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await page.getByRole('dialog').getByRole('link', { name: 'D-2' }).waitFor();
  await button(page, 'Send, then sign out').click();
  await page.getByText('They could not be sent.').waitFor();
  await expectAccessible(page);
  await screenshot(page, 'unsent-sign-out', false);

  // As if someone had signed in from another tab, while this one still shows the inspector.
  await context.request.post('/api/v1/session', { data: { username: 'quality-engineer', password: PASSWORD } });
  await page.getByText('Test inspector left 2 units unsent in this browser: D-1, D-2.').waitFor();
  await context.unroute(UNITS);
  await button(page, /Test quality-engineer/).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await page.getByLabel('Username').waitFor();
  expect(await unitsOf(lot)).toEqual([]);

  // The first answer is lost on its way back.
  await context.route(UNITS, (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await signIn(page, 'inspector');
  await expect.poll(() => stored(page)).toEqual([]);
  const own = { verdict: 'major', inspectedBy: 'Test inspector' };
  expect(await unitsOf(lot)).toMatchObject([own, own]);
});

it('keeps a refused unit in view, and lets go of one that the server has kept', async () => {
  const lot = await receive(engineer);
  const page = await dashboard.open('inspector', `/inspect?id=${lot.id}`);
  const refuse = (fields) =>
    page.route(
      UNITS,
      (route) =>
        route.fulfill({
          status: 409,
          json: { status: 409, code: 'lot-frozen', detail: 'The lot is signed.', params: {}, ...fields },
        }),
      { times: 1 },
    );
  await refuse({});
  await recordCrack(page, 'E-1');
  await page.getByText('E-1 was not recorded. The lot is signed.').waitFor();
  await refuse({ kept: true });
  await recordCrack(page, 'E-2');
  await page.getByText('E-2 reached its lot').waitFor();
  await expect.poll(() => stored(page)).toHaveLength(1);

  await page.goto('/');
  await page.getByText('E-1 was not recorded.').waitFor();
  await screenshot(page, 'unsent-notices', false);
  await page.getByRole('link', { name: 'Open the lot' }).click();
  await page.waitForURL(`/lot?id=${lot.id}`);
  await page.getByRole('button', { name: 'Close' }).click();
  await page.getByText('E-2 reached its lot').waitFor({ state: 'detached' });
});
