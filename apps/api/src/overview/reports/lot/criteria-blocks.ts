import type { Block, Cell } from '@panelgate/documents';
import { type Band, describeConditions, type Rule, rulesInForce } from '@panelgate/spec-db';
import { alarming, inWords, limitsText, numeric } from '../../../platform/index.js';
import type { LotRecord } from './lot-record.js';

function allowed(max: number): string {
  return max === 0 ? 'none allowed' : `at most ${max}`;
}

function bandText(band: Band): string {
  const size = describeConditions(band).join(band.anyOf ? ' or ' : ' and ') || 'Any size';
  const outcomes = {
    ignored: 'not counted',
    counted: allowed(band.max ?? 0),
    forbidden: allowed(0),
    unknown: 'no limit given',
  };
  return `${size}: ${outcomes[band.outcome]}${band.under ? ` (if read as “${band.under.reading}”)` : ''}`;
}

function ruleText(rule: Rule): string {
  switch (rule.type) {
    case 'count':
    case 'adjacent':
      return inWords(allowed(rule.max));
    case 'size-bands':
      return rule.bands.map(bandText).join('\n');
    case 'spacing':
      return `${rule.mustExceed ? 'More than' : 'At least'} ${rule.distanceMm} mm apart`;
    case 'density':
      return `At most ${rule.max} in any circle of ${rule.circleMm} mm`;
    case 'cluster':
      return `At most ${rule.max} in any ${rule.windowPixels} × ${rule.windowPixels} pixels`;
    case 'summed-length':
      return `At most ${rule.maxMm} mm together`;
    case 'iso-9241-307':
      return `ISO 9241-307 class ${rule.pixelClass}`;
  }
}

/** The pinned revision's rules and checks, and the readings that were taken, with how many units broke each. */
export function criteriaBlocks({ lot, spec, defectives, quantities }: LotRecord): Block[] {
  const criteria = [
    ...rulesInForce(spec).map((rule) => ({ ...rule, limit: ruleText(rule) })),
    ...spec.checks.map((check) => ({ ...check, limit: check.requirement })),
    ...quantities.map((reading) => ({
      ...reading,
      id: reading.quantity,
      limit: `${limitsText(reading, reading.symbol)}; ${reading.count} read, from ${reading.least} to ${reading.most}`,
    })),
  ];
  const rows = criteria.map((criterion): Cell[] => {
    const units = defectives.filter(({ violations }) =>
      violations.some((broken) => broken.criterion === criterion.id),
    ).length;
    return [
      criterion.title,
      criterion.section,
      inWords(criterion.class),
      criterion.limit,
      alarming(String(units), units > 0),
    ];
  });
  return [
    { type: 'heading', text: `Criteria: ${spec.partNumber}, revision ${lot.spec.revision}` },
    {
      type: 'table',
      columns: [
        { header: 'Criterion', width: 2.2 },
        { header: 'Section', width: 0.9 },
        { header: 'Class', width: 0.7 },
        { header: 'Limit', width: 4.2 },
        numeric('Units failing', 0.7),
      ],
      rows,
    },
  ];
}
