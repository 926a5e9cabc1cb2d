import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ChamberReading, ClimateStress } from '@panelgate/contracts';
import { chamberConfigSchema, chamberOn, dialChamber, Link } from '@panelgate/rig';
import { addReadings, NO_EXPOSURE } from '@panelgate/scheduling';
import { type ChamberController, serveChamber, SimulatedChamber } from '@panelgate/simulator';
import { expect, it, onTestFinished } from 'vitest';
import { ChamberKeeper } from '../src/chambers/chamber-keeper.js';
import { restlessClock } from '../src/chambers/simulated-chambers.js';

const MINUTE = 60_000;

/** A keeper on a simulated chamber, reporting to a stand-in for the API. */
async function lab(driver: ChamberController, stress: ClimateStress, holdUntil = 0) {
  const world = { now: 0, isApiUp: true, hasOrder: true, problem: null, log: new Map<number, ChamberReading>() };
  const chamber = new SimulatedChamber({ now: () => world.now, rampCPerMinute: 10 });
  const server = await serveChamber(chamber, driver);
  const config = chamberConfigSchema.parse({ name: 'C1', ...server.config });
  const link = new Link('C1', dialChamber(config), restlessClock);
  const folder = mkdtempSync(join(tmpdir(), 'panelgate-chamber-'));
  onTestFinished(async () => {
    await link.close();
    await server.close();
    rmSync(folder, { recursive: true });
  });
  const runId = randomUUID();
  const exposure = () => addReadings(stress, NO_EXPOSURE, [...world.log.values()], 60);
  const open = () =>
    ChamberKeeper.open({
      ...config,
      chamber: chamberOn(link, config),
      simulated: true,
      stateFile: join(folder, 'state.json'),
      now: () => world.now,
      async send({ readings, problem }) {
        if (!world.isApiUp) throw new Error('away');
        for (const reading of readings) world.log.set(reading.at, reading);
        world.problem = problem;
        const order = { runId, stress, startAt: 10 * MINUTE, holdUntil, maxGapMinutes: 60, exposure: exposure() };
        return { order: world.hasOrder ? order : null };
      },
    });
  let keeper = await open();
  async function run(minutes: number, step = 5) {
    for (const end = world.now + minutes * MINUTE; world.now < end; world.now += step * MINUTE) {
      await keeper.tend();
      await keeper.report().catch((error) => expect(error.message).toBe('away'));
    }
  }
  return { world, chamber, server, exposure, run, restart: async () => void (keeper = await open()) };
}

const damp = {
  kind: 'steady',
  temperatureC: 60,
  toleranceC: 2,
  humidity: { percent: 90, tolerance: 5 },
  hours: 1,
} as const;

it.each(['watlow-f4', 'watlow-f4t', 'espec'] as const)(
  'runs damp heat on a simulated %s, and stops it',
  async (driver) => {
    const { chamber, exposure, run } = await lab(driver, damp, 120 * MINUTE);
    await run(10);
    expect(chamber.settings.isRunning).toBe(false);
    await run(100);
    expect(exposure()).toMatchObject({ completeAt: 85 * MINUTE, flags: [] });
    expect(chamber.settings).toEqual({ temperatureC: 60, humidityPercent: 90, isHumid: true, isRunning: true });
    await run(25);
    expect(chamber.settings).toMatchObject({ temperatureC: 25, isHumid: false, isRunning: false });
  },
);

it('sees 240 hours at −40 °C through restarts of the agent, the API and the controller', async () => {
  const { world, chamber, server, exposure, run, restart } = await lab('watlow-f4t', {
    ...damp,
    temperatureC: -40,
    humidity: null,
    hours: 240,
  });
  await run(100 * 60, 60);
  world.isApiUp = false;
  await run(20 * 60, 60);
  await restart();
  await run(20 * 60, 60);
  world.isApiUp = true;
  // A power cut of two hours stops the chamber and the agent.
  chamber.change({ isRunning: false });
  server.hangUp();
  world.now += 120 * MINUTE;
  await restart();
  await run(100 * 60, 60);
  expect(exposure().completeAt).toBeNull();
  await run(8 * 60, 60);
  expect(exposure().countedMs).toBe(240 * 60 * MINUTE);
  expect(exposure().flags.map(({ kind }) => kind)).toEqual(['gap', 'excursion']);
  expect(chamber.settings.isRunning).toBe(false);
});

it('steps through cycles with the API away', async () => {
  const steps = [
    { temperatureC: -20, minutes: 30 },
    { temperatureC: 70, minutes: 30 },
  ];
  const { world, chamber, exposure, run } = await lab('espec', {
    kind: 'cycle',
    shock: false,
    steps,
    toleranceC: 2,
    cycles: 4,
  });
  await run(5);
  world.isApiUp = false;
  await run(400);
  expect(chamber.settings.isRunning).toBe(false);
  world.isApiUp = true;
  await run(5);
  expect(exposure()).toMatchObject({ cycles: 4, flags: [] });
});

it('reports an alarm, leaves a stop at the panel alone, and winds down a withdrawn run', async () => {
  const { world, chamber, run } = await lab('watlow-f4', damp);
  chamber.trip(true);
  await run(20);
  expect([world.problem, chamber.settings.isRunning]).toEqual(['alarm on digital input 1', false]);
  chamber.trip(false);
  await run(20);
  chamber.change({ isRunning: false });
  await run(5);
  expect(chamber.settings.isRunning).toBe(false);
  world.hasOrder = false;
  await run(20);
  expect(chamber.settings).toMatchObject({ temperatureC: 25, isRunning: false });
});
