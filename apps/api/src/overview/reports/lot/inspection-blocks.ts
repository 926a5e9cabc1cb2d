import { isDefective, PLAN_CLASSES } from '@panelgate/contracts';
import type { Block, Cell } from '@panelgate/documents';
import type { Bounds } from '@panelgate/spec-db';
import type { LotView } from '../../../inspection/index.js';
import { alarming, amount, DASH, inWords, limitsText, numeric } from '../../../platform/index.js';

const RESULTS = {
  continue: 'Not finished',
  accepted: 'Met',
  'accepted-in-gap': 'Met, above Ac',
  rejected: 'Re reached',
};

export function planBlocks({ plans, tally, drawSeed }: LotView): Block[] {
  const rows = PLAN_CLASSES.flatMap((name): Cell[][] => {
    const [plan, count] = [plans[name], tally.classes[name]];
    if (!count) return [];
    const stage = plan && plan.stages.length > 1 ? `, stage ${count.stage} of ${plan.stages.length}` : '';
    return [
      [
        name === 'total' ? 'All together' : inWords(name),
        amount(plan?.aql ?? 0, 3),
        plan ? `${inWords(plan.severity)}, ${plan.fullInspection ? '100%' : plan.type}${stage}` : 'None allowed',
        plan?.codeLetter ?? DASH,
        ...[count.sampleSize, count.accept, count.reject, count.inspected, count.defectives].map((value) =>
          amount(value),
        ),
        alarming(RESULTS[count.outcome], count.outcome === 'rejected'),
      ],
    ];
  });
  const counts = [
    numeric('Sample', 0.9),
    numeric('Ac', 0.5),
    numeric('Re', 0.5),
    numeric('Inspected', 1.1),
    numeric('Defective', 1.1),
  ];
  const beyond =
    tally.beyondSample.length > 0
      ? ` Units ${tally.beyondSample.join(', ')} are defective but lie beyond their class's sample.`
      : '';
  return [
    { type: 'heading', text: 'Sampling plan and result' },
    {
      type: 'table',
      columns: [
        { header: 'Class', width: 1.2 },
        numeric('AQL', 0.7),
        { header: 'Plan', width: 2 },
        { header: 'Letter', width: 0.8 },
        ...counts,
        { header: 'Result', width: 1.4 },
      ],
      rows,
    },
    {
      type: 'paragraph',
      small: true,
      text: `Each class counts over the first units of the draw (seed ${drawSeed}).${beyond}`,
    },
  ];
}

function conditionRow(name: string, unit: string, bounds: Bounds | undefined, value: number | undefined): Cell[] {
  if (value === undefined) return [name, limitsText(bounds, unit), 'Not recorded'];
  const outside = value < (bounds?.min ?? -Infinity) || value > (bounds?.max ?? Infinity);
  return [name, limitsText(bounds, unit), alarming(`${value} ${unit}${outside ? ', outside' : ''}`, outside)];
}

export function conditionBlocks({ spec: { conditions }, room }: LotView): Block[] {
  const { distanceCm, cosmeticAngleDeg, functionalAngleDeg, maxSeconds, ndFilterPct, note } = conditions;
  const viewing = [
    distanceCm && `Viewing distance ${limitsText(distanceCm, 'cm')}.`,
    cosmeticAngleDeg !== undefined && `Unlit within ±${cosmeticAngleDeg}°.`,
    functionalAngleDeg !== undefined && `Lit within ±${functionalAngleDeg}°.`,
    maxSeconds && `At most ${maxSeconds} s.`,
    ndFilterPct && `ND filter ${ndFilterPct}%.`,
    note,
  ];
  return [
    { type: 'heading', text: 'Conditions' },
    {
      type: 'table',
      columns: [{ header: 'Condition' }, { header: `Datasheet (${conditions.section})` }, { header: 'In the room' }],
      rows: [
        conditionRow('Temperature', '°C', conditions.temperatureC, room?.temperatureC),
        conditionRow('Humidity', '%', conditions.humidityPct, room?.humidityPct),
        conditionRow('Light, panel unlit', 'lx', conditions.cosmeticLux, room?.cosmeticLux),
        conditionRow('Light, panel lit', 'lx', conditions.functionalLux, room?.functionalLux),
      ],
    },
    { type: 'paragraph', small: true, text: viewing.filter(Boolean).join(' ') },
  ];
}

export function unitBlocks({ units }: LotView): Block[] {
  return [
    { type: 'heading', text: 'Units' },
    {
      type: 'table',
      columns: [
        numeric('No.', 0.5),
        { header: 'Serial', width: 2 },
        { header: 'Verdict', width: 1.4 },
        { header: 'Criteria broken', width: 2.6 },
        { header: 'Entered by', width: 1.8 },
        { header: 'Photos', width: 0.7 },
      ],
      rows: units.map((unit) => [
        unit.position?.toString() ?? (unit.exclusion ? 'Excl.' : 'Sort'),
        unit.serial,
        alarming(
          inWords(unit.verdict ?? 'not-judged') + (unit.pendingCount > 0 ? `, ${unit.pendingCount} to check` : ''),
          isDefective(unit.verdict),
        ),
        unit.breaks.join('; '),
        unit.inspectedBy,
        unit.analysis ? 'Yes' : DASH,
      ]),
      empty: 'No unit has been inspected.',
    },
  ];
}
