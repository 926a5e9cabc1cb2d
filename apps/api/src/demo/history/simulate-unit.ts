import type { CheckAnswer, Finding, Random } from '@panelgate/contracts';
import { type ModuleSpec, OPTICAL_UNITS, type Spread } from '@panelgate/spec-db';
import { normalQuantile } from '@panelgate/statistics';
import type { NewMeasurement } from '../../inspection/index.js';
import { inWords } from '../../platform/index.js';
import type { Fault } from './stories.js';

const HARMLESS_DOT_CHANCE = 0.06;
/** At full drift. */
const SMALL_PARTICLE_CHANCE = 0.15;
/** The drifting supplier's particles, as shares of the active area. */
const DIRTY_PLACE = { x: 0.78, y: 0.25 };

function particle({ geometry }: ModuleSpec, sizeMm: number, random: Random): Finding {
  const near = (mm: number): number => Number((mm + 4 * (random() - 0.5)).toFixed(1));
  const [xMm, yMm] = [near(DIRTY_PLACE.x * geometry.activeWidthMm), near(DIRTY_PLACE.y * geometry.activeHeightMm)];
  return { kind: 'foreign-material', xMm, yMm, lengthMm: sizeMm, widthMm: sizeMm };
}

/** `drift` runs from 0 to 1. */
export function simulateFindings(spec: ModuleSpec, fault: Fault | undefined, drift: number, random: Random): Finding[] {
  const { columns, rows, activeWidthMm, activeHeightMm } = spec.geometry;
  const upTo = (size: number): number => Math.floor(random() * size);
  const dot = (kind: 'bright-dot' | 'dark-dot'): Finding => ({
    kind,
    col: upTo(columns),
    row: upTo(rows),
    channel: 'G',
  });
  switch (fault) {
    case 'particle':
      return [particle(spec, (55 + upTo(25)) / 100, random)];
    case 'bright-dots':
      return [dot('bright-dot'), dot('bright-dot'), dot('bright-dot')];
    case 'mura':
      return [{ kind: 'mura', xMm: upTo(activeWidthMm), yMm: upTo(activeHeightMm), visibleThroughNd: true }];
    case 'line':
      return [{ kind: 'line-defect', orientation: 'vertical', index: upTo(columns) }];
    case undefined:
      if (random() < drift * SMALL_PARTICLE_CHANCE) return [particle(spec, 0.2, random)];
      return random() < HARMLESS_DOT_CHANCE ? [dot('dark-dot')] : [];
  }
}

/** Six sigmas from the nearer limit, or `shift` of that distance closer to the lower one. */
function draw({ min, typ, max }: Spread & { typ: number }, shift: number, random: Random): number {
  const room = Math.min(typ - (min ?? 0.8 * typ), (max ?? Infinity) - typ);
  const sigmas = normalQuantile(0.005 + 0.99 * random());
  return Number((typ - shift * room + (sigmas * room) / 6).toPrecision(5));
}

export function simulateReadings({ optical, rails }: ModuleSpec, drift: number, random: Random): NewMeasurement[] {
  const lit = optical.limits
    .filter(({ quantity }) => /^(luminance|contrast|\w+-[xy])$/.test(quantity))
    .map((limit) => ({ ...limit, title: inWords(limit.quantity), symbol: OPTICAL_UNITS[limit.quantity] }));
  const currents = rails.map(({ name, section, currentMa }) => ({
    ...currentMa,
    section,
    quantity: `current-${name}`,
    title: `${name} current`,
    symbol: 'mA',
    class: 'major' as const,
    forReference: currentMa?.max === undefined,
  }));
  return [...lit, ...currents].flatMap(({ min, typ, max, forReference, ...named }): NewMeasurement[] => {
    if (typ === undefined) return [];
    const { quantity, title, section, symbol } = named;
    const value = draw({ min, typ, max }, quantity === 'luminance' ? 0.6 * drift : 0, random);
    const within = value >= (min ?? value) && value <= (max ?? value);
    const outcome = forReference ? 'reference' : within ? 'pass' : 'fail';
    return [
      { quantity, title, section, symbol, class: named.class, value, min: min ?? null, max: max ?? null, outcome },
    ];
  });
}

export function simulateDimensions({ checks }: ModuleSpec, random: Random): CheckAnswer[] {
  return checks.flatMap(({ id, measure }) =>
    measure?.typ === undefined ? [] : [{ check: id, value: draw({ ...measure, typ: measure.typ }, 0, random) }],
  );
}
