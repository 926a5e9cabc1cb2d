import { VirtualBench } from '@panelgate/simulator';
import type { ModuleSpec } from '@panelgate/spec-db';
import { describe, expect, test } from 'vitest';
import { type BenchConfig, benchSchema, makeSafe, planPower, type Sequencer, whilePowered } from '../src/index.js';
import { Sequencer as BareSequencer } from '../src/power/sequencer.js';
import { AFV, ASI, ATM, benchInMemory, DEM, NO_JOURNAL } from './bench.js';

const QUIET = { event() {}, step() {} };

function planWith(
  spec: ModuleSpec,
  edit: (outputs: BenchConfig['fixtures'][0]['outputs'], config: BenchConfig) => unknown,
) {
  const config = benchSchema.parse(new VirtualBench(spec).config([spec]));
  edit(config.fixtures[0]!.outputs, config);
  return planPower(spec, benchSchema.parse(config));
}

async function switchings(spec: ModuleSpec) {
  const { record } = await benchInMemory(spec).run();
  return record.events.filter(({ action }) => action === 'on' || action === 'off');
}

describe('the sequence', () => {
  test('AFV goes up as its datasheet says, and comes down in reverse', async () => {
    const order = ['DVDD', 'VGL', 'AVDD', 'VGH', 'VCOM', 'data', 'backlight'];
    expect((await switchings(AFV)).map(({ target }) => target)).toEqual([...order, ...order.toReversed()]);
  });

  test('ASI waits 10 and 250 ms going up, 5 and 100 ms going down', async () => {
    const at = (await switchings(ASI)).map(({ atMs }) => atMs);
    for (const [step, waitMs] of [
      [1, 10],
      [2, 250],
      [4, 5],
      [5, 100],
    ] as const) {
      expect(at[step]! - at[step - 1]!).toBeGreaterThanOrEqual(waitMs);
    }
  });

  test.each([
    ['order', (spec: ModuleSpec) => spec.powerSequence.off.reverse()],
    ['delay', (spec: ModuleSpec) => (spec.powerSequence.on[1]!.waitAfterMs = 0)],
    ['rating', (spec: ModuleSpec) => (spec.backlight.currentMa.typ = 130)],
  ])('the virtual panel notices a breach of %s', async (kind, spoil) => {
    const spoilt = structuredClone(ASI);
    spoil(spoilt);
    const { bench, run } = benchInMemory(spoilt);
    const { monitor } = bench.load(ASI, 'unit');
    await run();
    expect(monitor.breaches).toContainEqual(expect.objectContaining({ kind, forced: false }));
  });

  test('after a crash, a new process powers down in order', async () => {
    for (const hasJournal of [true, false]) {
      const { rig, connect, config, nest, stop } = benchInMemory(AFV);
      const plan = planPower(AFV, config);
      await new BareSequencer(rig, plan, QUIET).up(stop.signal);
      config.fixtures.unshift(planWith(ASI, () => {}).fixture);
      expect(nest.liveTargets).toHaveLength(7);
      expect(await makeSafe(connect(), hasJournal ? plan.off : [], QUIET)).toEqual([]);
      expect([nest.liveTargets, nest.monitor.breaches]).toEqual([[], []]);
    }
  });

  test('an output that someone left on stops the run, and is switched off', async () => {
    const { nest, run } = benchInMemory(ASI);
    nest.terminals.get('VDD')!.channel.switchTo(true);
    expect((await run()).record).toMatchObject({ outcome: 'error', cause: { code: 'already-live' }, stranded: [] });
    expect(nest.liveTargets).toEqual([]);
  });

  test.each(['keysight', 'siglent'] as const)('coupled channels on the %s stop the run unpowered', async (id) => {
    const { bench, run } = benchInMemory(ASI);
    bench.supplies[id].coupled = true;
    const { record } = await run();
    expect(record.cause?.message).toContain('not independent');
    expect(record.events).toEqual([]);
  });

  test('nothing is powered if the journal cannot be written', async () => {
    const journal = { ...NO_JOURNAL, begin: () => Promise.reject(new Error('disk full')) };
    expect((await benchInMemory(ASI).run({ journal })).record).toMatchObject({ outcome: 'error', events: [] });
  });
});

describe('the plan', () => {
  test('drives bare LEDs by current, and a backlight with its own driver by voltage', () => {
    const backlightOf = (spec: ModuleSpec) => planWith(spec, () => {}).outputs.at(-1);
    expect(backlightOf(ASI)).toMatchObject({ drive: 'current', ma: 120, volts: 19.2 });
    expect(backlightOf(ATM)).toMatchObject({ drive: 'voltage', volts: 5, ma: 630 });
  });

  test.each<[string, Parameters<typeof planWith>[1]]>([
    ['VGL cannot be powered: it needs -8 V', (outputs) => (outputs.VGL!.reversed = false)],
    ['AVDD cannot be powered: it needs 10 V', (outputs) => (outputs.AVDD!.reversed = true)],
    ['shares its return', (outputs) => ([outputs.VGL!.channel, outputs.VGH!.channel] = [2, 1])],
    [
      'VGH cannot be powered: it needs 18 V',
      (outputs) => ([outputs.VGH, outputs.VCOM] = [outputs.VCOM!, outputs.VGH!]),
    ],
    ['may give 3 V', (outputs) => (outputs.DVDD!.maxVolts = 3)],
    ['uses the same channel', (outputs) => (outputs.VCOM = outputs.AVDD!)],
    ['cannot be set or measured', (outputs) => (outputs.data!.channel = 3)],
    ['does not wire it', (outputs) => delete outputs.VCOM],
    ['needs limitMa', (outputs) => delete outputs.VGH!.limitMa],
    ['no such rail', (outputs) => (outputs.VDD = { supply: 'siglent', channel: 1, reversed: false })],
    ['no fixture', (_, config) => (config.fixtures[0]!.module = ASI.id)],
  ])('refuses wiring: %s', (words, edit) => {
    expect(() => planWith(AFV, edit)).toThrow(words);
  });

  test('warns where the rig cannot meet the datasheet', () => {
    const codes = (edit: Parameters<typeof planWith>[1]) => planWith(ASI, edit).warnings.map(({ code }) => code);
    expect(codes(() => {})).toEqual([]);
    expect(codes((outputs) => (outputs.VDD!.channel = 1))).toEqual(['slew-too-slow']);
    expect(codes((outputs) => Object.assign(outputs.VDD!, { supply: 'siglent', channel: 1 }))).toEqual([
      'slew-unknown',
      'no-over-voltage-trip',
    ]);
    expect(codes((outputs) => delete outputs.data)).toEqual(['data-not-switched']);
  });
});

test.each([
  // The touch controller ends at 3.5 V; DVDD's and DEM's LEDs' absolute maxima equal their operating ones.
  [ASI, 'VDD', [3.1, 3.5], [3.09, 3.51, NaN, -3.3]],
  [ASI, 'backlight', [120], [121, 119]],
  [AFV, 'DVDD', [3, 3.55], [3.6]],
  [AFV, 'VGL', [-8], [8, -8.1]],
  [DEM, 'backlight', [24], [25, 0]],
] as const)('by hand, %#: only the operating range is ever sent', async (spec, target, allowed, refused) => {
  const { rig, config, nest, stop } = benchInMemory(spec);
  const work = async (power: Sequencer, signal: AbortSignal) => {
    for (const value of refused) await expect(power.adjust(target, value, signal)).rejects.toThrow('must stay between');
    for (const value of allowed) {
      await power.adjust(target, value, signal);
      const state = (await power.measure()).find((rail) => rail.target === target)!;
      expect(target === 'backlight' ? state.currentMa : state.volts).toBeCloseTo(value, 0.5);
    }
  };
  const options = { signal: stop.signal, journal: NO_JOURNAL, reports: QUIET };
  expect(await whilePowered(rig, planPower(spec, config), options, work)).toEqual({ stranded: [] });
  expect(nest.monitor.breaches).toEqual([]);
});
