import type { Sentence } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import type { BenchConfig } from '../config/bench.js';
import { SUPPLY_MODELS, type SupplyModel } from '../supplies/models.js';
import type { Output } from './outputs.js';

function* supplyShortfalls(spec: ModuleSpec, { target, channel }: Output, model: SupplyModel): Generator<Sentence> {
  const { riseMs, maxTripVolts } = model.channels[channel] ?? {};
  const needsMs = spec.rails.find(({ name }) => name === target)?.maxRiseMs;
  const source = `${model.name} CH${channel}`;
  if (needsMs !== undefined && riseMs === undefined) {
    const message = `${target} must rise within ${needsMs} ms. The rise of ${source} is not known: measure it.`;
    yield { code: 'slew-unknown', message, params: { target, needsMs, source } };
  }
  if (needsMs !== undefined && riseMs !== undefined && riseMs > needsMs) {
    const message = `${target} must rise within ${needsMs} ms, but ${source} may take ${riseMs} ms.`;
    yield { code: 'slew-too-slow', message, params: { target, needsMs, source, riseMs } };
  }
  if (maxTripVolts === undefined && target !== 'data') {
    const message = `${target} is on ${source}, which has no over-voltage trip.`;
    yield { code: 'no-over-voltage-trip', message, params: { target, source } };
  }
}

/** Where the rig can run the module, but not quite as its datasheet asks. */
export function shortfallsOf(spec: ModuleSpec, outputs: readonly Output[], bench: BenchConfig): Sentence[] {
  const warnings = outputs.flatMap((output) =>
    bench.supplies
      .filter(({ id }) => id === output.supply)
      .flatMap(({ model }) => [...supplyShortfalls(spec, output, SUPPLY_MODELS[model])]),
  );
  const { model, signal } = bench.patterns;
  if (model !== 'framebuffer' && !signal && !outputs.some(({ target }) => target === 'data')) {
    const message = 'Nothing switches the video signals, so they reach the panel before its rails and stay after them.';
    warnings.push({ code: 'data-not-switched', message, params: {} });
  }
  const assumed = spec.powerSequence.on.filter((step) => step.assumed).map(({ target }) => target);
  if (assumed.length > 0) {
    const targets = assumed.join(', ');
    const message = `The datasheet's power sequence does not place ${targets}. The order used is an assumption.`;
    warnings.push({ code: 'sequence-assumed', message, params: { targets } });
  }
  return warnings;
}
