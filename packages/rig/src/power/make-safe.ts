import { BUILT_IN_MODULES, moduleKey, type PowerStep } from '@panelgate/spec-db';
import type { Fixture } from '../config/bench.js';
import type { Rig } from '../rig.js';
import { isOff } from './confirm.js';
import { BACKLIGHT, DATA, type OffStep, offStepsOf } from './plan.js';
import { powerDown, type PowerDownReports } from './power-down.js';

const CAUTIOUS_WAIT_MS = 100;

/** With no module data at hand: the light, the signals, then the rails in the reverse of the rig file's order. */
function offOrderOf(fixture: Fixture): PowerStep[] {
  const key = moduleKey(fixture.module);
  const known = BUILT_IN_MODULES.find(({ id, partNumber }) => [id, partNumber].some((name) => moduleKey(name) === key));
  const steps = (known?.powerSequence.off ?? []).filter(({ target }) => target === DATA || fixture.outputs[target]);
  const rest = [...new Set([BACKLIGHT, DATA, ...Object.keys(fixture.outputs).toReversed()])]
    .filter((target) => target === DATA || fixture.outputs[target])
    .filter((target) => !steps.some((step) => step.target === target));
  return [...steps, ...rest.map((target) => ({ target, waitAfterMs: CAUTIOUS_WAIT_MS }))];
}

function placeOf({ output }: OffStep): string {
  return output ? `${output.supply} CH${output.channel}` : 'video';
}

export function describeStranded(steps: readonly OffStep[]): string[] {
  return steps.map((step) => `${step.target} (${placeOf(step)})`);
}

async function livePlaces(rig: Rig, steps: readonly OffStep[]): Promise<Set<string>> {
  const live = new Set<string>();
  const outputs = new Map(steps.map((step) => [placeOf(step), step.output]));
  await Promise.all(
    rig.config.supplies
      .map(async ({ id }) => {
        for (const [place, output] of outputs) {
          if (output?.supply === id && !isOff(await rig.supply(id).measure(output.channel))) live.add(place);
        }
      })
      .map((look) => look.catch(() => undefined)),
  );
  return live;
}

/** With no journal to say which fixture is fitted, the one whose outputs best match what is live goes first. */
async function likeliestFirst(rig: Rig, sequences: OffStep[][]): Promise<OffStep[][]> {
  if (sequences.length < 2) return sequences;
  const live = await livePlaces(rig, sequences.flat());
  const fit = (steps: OffStep[]): number =>
    steps.filter((step) => live.has(placeOf(step))).length - steps.length / (steps.length + 1);
  return sequences.toSorted((one, other) => fit(other) - fit(one));
}

/**
 * Switches off every output that any fixture uses: first those of an unfinished run, in that run's order. Gives the
 * steps that could not be confirmed.
 */
export async function makeSafe(
  rig: Rig,
  unfinished: readonly OffStep[],
  reports: PowerDownReports,
): Promise<OffStep[]> {
  const sequences = rig.config.fixtures.map((fixture) => offStepsOf(offOrderOf(fixture), fixture));
  const all = [...unfinished, ...(unfinished.length > 0 ? sequences : await likeliestFirst(rig, sequences)).flat()];
  const steps = all.filter((step, index) => all.findIndex((other) => placeOf(other) === placeOf(step)) === index);
  return powerDown(rig, steps, reports);
}
