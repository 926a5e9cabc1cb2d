import { sentenceSchema } from '@panelgate/contracts';
import { type RunRule, signalsWorse } from '@panelgate/statistics';
import { z } from 'zod';
import type { CapabilityView } from './capabilities.js';
import type { LotChart } from './lot-chart.js';
import type { PositionMap } from './positions.js';

/** A signal is news while it lies among this many of the latest lots. */
const LATEST_LOTS = 5;

export const WARNING_KINDS = ['out-of-control', 'near-tightened', 'recurring-position', 'falling-capability'] as const;

export const observationSchema = sentenceSchema
  .extend({ kind: z.enum(WARNING_KINDS), key: z.string() })
  .meta({ id: 'Observation' });
export type Observation = z.infer<typeof observationSchema>;

export const RULE_WORDS: Record<RunRule, string> = {
  'above-limit': 'above the upper limit',
  'two-of-three': 'two of three above two sigma',
  'run-above': 'nine in a row above the mean',
  rising: 'six in a row rising',
  'below-limit': 'below the lower limit',
  'run-below': 'nine in a row below the mean',
};

function outOfControl(latest: LotChart['points']): Observation[] {
  const lot = latest.findLast(({ signals }) => signals.some(signalsWorse));
  const rule = lot?.signals.find(signalsWorse);
  if (!lot || !rule) return [];
  const { lotNumber, defective, inspected } = lot;
  const message = `The p chart is out of control at lot ${lotNumber}, with ${defective} of ${inspected} defective: ${RULE_WORDS[rule]}.`;
  const params = { lotNumber, defective, inspected };
  return [{ kind: 'out-of-control', key: lot.lotId, code: `chart-${rule}`, message, params }];
}

function recurring({ places }: PositionMap, latest: LotChart['points']): Observation[] {
  const since = latest[0]?.receivedOn ?? '';
  return places
    .filter((place) => place.recurring && place.lastSeenOn >= since)
    .map(({ place, shape, lots, leftMm, topMm, rightMm, bottomMm }) => {
      const [x, y] = [Math.round((leftMm + rightMm) / 2), Math.round((topMm + bottomMm) / 2)];
      const message = {
        cell: `Defects recur in ${lots} lots, about ${x} mm from the left and ${y} mm from the top.`,
        column: `Vertical lines recur in ${lots} lots, about ${x} mm from the left.`,
        row: `Horizontal lines recur in ${lots} lots, about ${y} mm from the top.`,
      }[shape];
      return { kind: 'recurring-position', key: place, code: `recurring-${shape}`, message, params: { lots, x, y } };
    });
}

function falling(capability: Omit<CapabilityView, 'histogram'>[]): Observation[] {
  return capability.flatMap(({ quantity, title, falling: fall }): Observation[] => {
    if (!fall) return [];
    const [earlier, recent] = [fall.earlier.toFixed(2), fall.recent.toFixed(2)];
    const message = `${title}: Ppk has fallen from ${earlier} to ${recent} in the latest lots.`;
    return [
      {
        kind: 'falling-capability',
        key: quantity,
        code: 'capability-falling',
        message,
        params: { title, earlier, recent },
      },
    ];
  });
}

/** What the charts say of the latest lots, in words. */
export function observe(
  pChart: LotChart,
  positions: PositionMap,
  capability: Omit<CapabilityView, 'histogram'>[],
): Observation[] {
  const latest = pChart.points.slice(-LATEST_LOTS);
  return [...outOfControl(latest), ...recurring(positions, latest), ...falling(capability)];
}
