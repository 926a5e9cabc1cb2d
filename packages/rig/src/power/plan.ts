import { Refusal, type Sentence } from '@panelgate/contracts';
import { moduleKey, type ModuleSpec, type PowerStep } from '@panelgate/spec-db';
import { z } from 'zod';
import type { BenchConfig, Fixture, Wiring } from '../config/bench.js';
import { SUPPLY_MODELS } from '../supplies/models.js';
import { backlightDemand, cannotPower, dataDemand, type Output, outputOf, railDemand } from './outputs.js';
import { shortfallsOf } from './shortfalls.js';

export const DATA = 'data';
export const BACKLIGHT = 'backlight';

/** All that is needed to power down, so that it can be kept on disk and followed after a crash. */
export const offStepsSchema = z.array(
  z.object({
    target: z.string(),
    waitAfterMs: z.number(),
    /** Absent for video signals that no supply switches. */
    output: z.object({ supply: z.string(), channel: z.int() }).optional(),
  }),
);
export type OffStep = z.infer<typeof offStepsSchema>[number];

export interface PowerPlan {
  spec: ModuleSpec;
  fixture: Fixture;
  outputs: Output[];
  on: PowerStep[];
  off: OffStep[];
  /** Where this rig cannot meet the datasheet. */
  warnings: Sentence[];
}

function fixtureFor(spec: ModuleSpec, { fixtures }: BenchConfig): Fixture {
  const names = [moduleKey(spec.id), moduleKey(spec.partNumber)];
  const fixture = fixtures.find(({ module }) => names.includes(moduleKey(module)));
  if (fixture) return fixture;
  throw new Refusal('invalid', 'no-fixture', `The rig file has no fixture for ${spec.id}.`, { module: spec.id });
}

function requireWholeSequence({ rails, powerSequence }: ModuleSpec): void {
  const targets = [...rails.map(({ name }) => name), DATA, BACKLIGHT];
  for (const steps of [powerSequence.on, powerSequence.off]) {
    for (const target of [...targets, ...steps.map((step) => step.target)]) {
      if (targets.includes(target) && steps.filter((step) => step.target === target).length === 1) continue;
      throw cannotPower(target, 'each power sequence must name it exactly once');
    }
  }
}

export function offStepsOf(steps: readonly PowerStep[], { outputs }: Fixture): OffStep[] {
  return steps.map(({ target, waitAfterMs = 0 }) => {
    const wiring = outputs[target];
    return { target, waitAfterMs, ...(wiring && { output: { supply: wiring.supply, channel: wiring.channel } }) };
  });
}

/** Works out every setting before anything is sent, and refuses a rig that would harm the module. */
export function planPower(spec: ModuleSpec, bench: BenchConfig): PowerPlan {
  const fixture = fixtureFor(spec, bench);
  requireWholeSequence(spec);
  const { on, off } = spec.powerSequence;
  const stranger = Object.keys(fixture.outputs).find((target) => !on.some((step) => step.target === target));
  if (stranger) throw cannotPower(stranger, `${spec.id} has no such rail`);

  const logicRail = on.map(({ target }) => spec.rails.find(({ name }) => name === target)).find(Boolean);
  const outputFor = (target: string, wiring: Wiring): Output => {
    const supply = bench.supplies.find(({ id }) => id === wiring.supply);
    const rating = supply && SUPPLY_MODELS[supply.model].channels[wiring.channel];
    if (!rating) throw cannotPower(target, 'its channel does not exist');
    const rail = spec.rails.find(({ name }) => name === target);
    if (rail) return outputOf(target, railDemand(rail, spec, wiring), wiring, rating);
    const demand = target === DATA ? dataDemand(logicRail?.volts.typ ?? 0, wiring) : backlightDemand(spec, wiring);
    return outputOf(target, demand, wiring, rating);
  };
  const outputs = on.flatMap(({ target }) => {
    const wiring = fixture.outputs[target];
    if (!wiring && target !== DATA) throw cannotPower(target, 'the fixture does not wire it');
    return wiring ? [outputFor(target, wiring)] : [];
  });
  return { spec, fixture, outputs, on, off: offStepsOf(off, fixture), warnings: shortfallsOf(spec, outputs, bench) };
}
