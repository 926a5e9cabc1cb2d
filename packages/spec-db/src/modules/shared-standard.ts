import type { Band, Criteria } from '../schema/criteria.js';
import type { Check, Doubt, InspectionConditions } from '../schema/inspection.js';
import type { ReliabilityTest } from '../schema/reliability.js';
import type { Bounds } from '../schema/common.js';
import {
  checks,
  diameterBands,
  displayRules,
  DOTS,
  doubt,
  hotAndColdTests,
  loneDotRules,
  overlapDoubt,
} from './shorthand.js';

// The DEM and HDA datasheets print the same inspection standard and nearly the same tests, under other numbers.

export function sharedConditions(chapter: string): InspectionConditions {
  return {
    section: `${chapter}.1, ${chapter}.2`,
    temperatureC: { min: 18, max: 28 },
    humidityPct: { min: 45, max: 65 },
    distanceCm: { min: 30, max: 40 },
    cosmeticLux: { min: 600 },
    functionalLux: { min: 300, max: 500 },
    functionalAngleDeg: 5,
    ndFilterPct: 5,
  };
}

export function sharedCriteria(chapter: string): Criteria {
  const cosmetic = { section: `${chapter}.4.1`, class: 'minor' } as const;
  const section = `${chapter}.4.2`;
  const functional = { section, class: 'minor' } as const;
  const fibres: Band = { widthMm: { above: 0.05, upTo: 0.2 }, outcome: 'counted', max: 8 };
  return {
    section: `${chapter}.4`,
    dotCountsAboveFraction: 0.5,
    brightDotsThroughNd: true,
    spotRatio: 4,
    zones: [],
    rules: [
      ...displayRules({ noDisplay: section, line: section, mura: section }),
      ...loneDotRules(section),
      { type: 'count', id: 'all-dots', title: 'Bright and dark dots together', ...functional, of: DOTS, max: 5 },
      { type: 'spacing', id: 'dot-spacing', title: 'Distance between dots', ...functional, of: DOTS, distanceMm: 5 },
      {
        type: 'size-bands',
        id: 'spots',
        title: 'Spot-shaped foreign material',
        ...functional,
        of: [{ kinds: ['foreign-material'], shape: 'spot' }],
        bands: diameterBands(0.2, [0.5, 8]),
      },
      {
        type: 'size-bands',
        id: 'lines',
        title: 'Line-shaped foreign material',
        ...functional,
        of: [{ kinds: ['foreign-material'], shape: 'line' }],
        overlapDoubt: 'line-rows',
        bands: [
          { widthMm: { upTo: 0.05 }, lengthMm: { upTo: 5 }, anyOf: true, outcome: 'ignored' },
          { ...fibres, lengthMm: { from: 1, upTo: 5 }, under: { doubt: 'garbled-length', reading: 'from-1' } },
          { ...fibres, lengthMm: { upTo: 5 }, under: { doubt: 'garbled-length', reading: 'any' } },
          { widthMm: { above: 0.2 }, lengthMm: { above: 5 }, anyOf: true, outcome: 'forbidden' },
        ],
      },
      {
        type: 'size-bands',
        id: 'scratches',
        title: 'Scratches',
        ...cosmetic,
        of: [{ kinds: ['scratch'] }],
        overlapDoubt: 'scratch-rows',
        bands: [
          { widthMm: { upTo: 0.05 }, lengthMm: { below: 5 }, anyOf: true, outcome: 'ignored' },
          { widthMm: { above: 0.05, upTo: 0.1 }, lengthMm: { upTo: 5 }, outcome: 'counted', max: 5 },
          { widthMm: { above: 0.1 }, lengthMm: { above: 5 }, anyOf: true, outcome: 'forbidden' },
        ],
      },
      {
        type: 'size-bands',
        id: 'bubbles',
        title: 'Bubbles and dents',
        ...cosmetic,
        of: [{ kinds: ['bubble', 'dent'] }],
        bands: diameterBands(0.2, [0.3, 5]),
      },
    ],
  };
}

export function sharedChecks(chapter: string, outline: string): Check[] {
  return [
    ...checks(`${chapter}.4.2`, 'major', [['display-normal', 'Display function', 'Nothing malfunctions.']]),
    ...checks(`${chapter}.4.1`, 'major', [
      ['chip-length', 'Chip on the glass, length a', 'At most 3.0 mm.', { unit: 'mm', max: 3 }],
      ['chip-width', 'Chip on the glass, width b', 'At most 3.0 mm.', { unit: 'mm', max: 3 }],
      ['chip-depth', 'Chip on the glass, depth c', 'No deeper than the bottom glass is thick.'],
      ['crack', 'Crack in the panel', 'None.'],
      ['backlight-wire', 'Backlight wire', 'No bare conductor.'],
    ]),
    ...checks(`${chapter}.4.1`, 'minor', [
      ['bezel-shape', 'Bezel deformation', 'None that is obvious.'],
      ['bezel-rust', 'Longest run of rust on the bezel', 'At most 10 mm.', { unit: 'mm', max: 10 }],
      ['bezel-scratch-length', 'Longest scratch on the bezel', 'At most 20 mm.', { unit: 'mm', max: 20 }],
      ['bezel-scratch-width', 'Widest scratch on the bezel', 'At most 0.2 mm.', { unit: 'mm', max: 0.2 }],
      ['bezel-scratches', 'Scratches on the bezel', 'At most 3.', { unit: 'pcs', max: 3 }],
      ['metal-dent-width', 'Widest dent or flange in the front metal', 'At most 1 mm.', { unit: 'mm', max: 1 }],
      ['metal-dent-length', 'Longest dent or flange in the front metal', 'At most 3 mm.', { unit: 'mm', max: 3 }],
      ['metal-dents', 'Dents or flanges in the front metal', 'At most 3.', { unit: 'pcs', max: 3 }],
      ['polarizer', 'Polarizer flaw or leaked resin', 'None in the active area.'],
      ['outline', 'Outline dimensions', `${outline} mm, within the drawing's tolerance.`],
    ]),
  ];
}

export function sharedTests(section: string, recovery: { recoveryHours?: Bounds }): ReliabilityTest[] {
  const climate = { section, hours: 240, toleranceC: 2, ...recovery };
  return [
    ...hotAndColdTests(climate),
    {
      kind: 'climate',
      id: 'damp-heat',
      title: 'Damp-heat operation',
      ...climate,
      powered: true,
      temperatureC: 60,
      humidityPct: 90,
    },
    {
      kind: 'vibration',
      id: 'vibration',
      title: 'Vibration',
      section,
      powered: false,
      fromHz: 10,
      toHz: 55,
      amplitudeMm: 1.5,
      axes: 3,
      minutesPerAxis: 15,
      note: 'A sweep takes 60 s.',
    },
    {
      kind: 'drop',
      id: 'drop',
      title: 'Package drop',
      section,
      powered: false,
      packaged: true,
      heightCm: 60,
      drops: 7,
      note: 'Onto concrete: one corner, three edges and three faces.',
    },
  ];
}

export function sharedDoubts(chapter: string, sections: { optical: string; tests: string }): Doubt[] {
  return [
    overlapDoubt(
      'scratch-rows',
      `${chapter}.4.1`,
      'One row ignores a scratch that is narrow or short; the others count or forbid one that is wide or long. Short wide and long narrow scratches fall under both.',
    ),
    overlapDoubt(
      'line-rows',
      `${chapter}.4.2`,
      'One row ignores line-shaped foreign material that is narrow or short; the others count or forbid what is wide or long. Short wide and long narrow pieces fall under both.',
    ),
    {
      ...doubt(
        'garbled-length',
        'contradiction',
        `${chapter}.4.2`,
        'The length in the middle row for line-shaped foreign material is garbled: "L 1.0mm ≤ 5mm".',
      ),
      readings: [
        { id: 'from-1', text: 'The row counts lengths from 1 to 5 mm.' },
        { id: 'any', text: 'The row counts every length up to 5 mm.' },
      ],
    },
    doubt(
      'zones',
      'missing',
      `${chapter}.4.2 note 1`,
      'The figure of zones I and O is missing. No limit differs between them, so no verdict depends on it.',
    ),
    doubt(
      'drawing',
      'missing',
      `${chapter}.4.1`,
      'The outline drawing with its tolerances, and the figure of a chip, are missing.',
    ),
    doubt(
      'uniformity',
      'missing',
      sections.optical,
      'Uniformity over 9 points is defined but has no limit, and the points are not placed. It is recorded at the centres of a 3 × 3 grid, and not judged.',
    ),
    doubt(
      'optical-class',
      'assumption',
      sections.optical,
      'Optical limits have no class: brightness, contrast and response are taken as major, the rest as minor. A warm-up is asked for, with no time.',
    ),
    doubt(
      'powered-tests',
      'contradiction',
      sections.tests,
      'The heading says that no test is run with the module working, above three tests that are operating. Each row is followed.',
    ),
  ];
}
