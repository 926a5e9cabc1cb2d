import type { Criteria, Rule, Selector } from '../schema/criteria.js';
import type { Check } from '../schema/inspection.js';
import { checks, diameterBands, displayRules } from './shorthand.js';

const DENT_AS_SPOT = { doubt: 'dents', reading: 'as-spots' };

function spots(edge: 'clear' | 'unclear'): Selector[] {
  return [
    { kinds: ['bright-dot', 'dark-dot', 'foreign-material', 'scratch'], shape: 'spot', edge },
    { kinds: ['dent'], shape: 'spot', edge, under: DENT_AS_SPOT },
  ];
}

const LINES: Selector[] = [
  { kinds: ['foreign-material', 'scratch'], shape: 'line' },
  { kinds: ['dent'], shape: 'line', under: DENT_AS_SPOT },
];
const BUBBLES: Selector[] = [
  { kinds: ['bubble'] },
  { kinds: ['dent'], under: { doubt: 'dents', reading: 'as-bubbles' } },
];
const SEEN_LIT: Selector[] = [
  { kinds: ['bright-dot', 'dark-dot', 'foreign-material', 'scratch'] },
  { kinds: ['dent'], under: DENT_AS_SPOT },
];
const SEEN_UNLIT: Selector[] = [{ kinds: ['bubble', 'scratch', 'dent'] }];
const EVERYTHING: Selector[] = [{ kinds: ['bright-dot', 'dark-dot', 'foreign-material', 'scratch', 'bubble', 'dent'] }];

const small = { section: '4.2.3 no. 1', class: 'minor', panelInches: { upTo: 8 } } as const;
const large = { ...small, panelInches: { above: 8 } } as const;

function concentration(circleMm: number, rejectedFrom: number): Rule {
  return {
    type: 'density',
    id: `concentration-${circleMm}`,
    title: `Concentration within ${circleMm} mm`,
    section: '4.2.3 note 4',
    class: 'minor',
    of: EVERYTHING,
    circleMm,
    max: rejectedFrom - 1,
    countsIgnored: true,
  };
}

export const AFV_CRITERIA: Criteria = {
  section: '4',
  spotRatio: 4,
  zones: [],
  rules: [
    ...displayRules({ noDisplay: '4.1.1', line: '4.1.1', mura: '4.2.2 no. 6, 4.2.3 no. 3 and 5' }),
    {
      type: 'size-bands',
      id: 'clear-spots',
      title: 'Clear spots and faulty dots',
      ...small,
      of: spots('clear'),
      bands: diameterBands(0.1, [0.2, 6], [0.3, 2]),
    },
    { type: 'count', id: 'clear-total', title: 'Clear spots in all', ...small, of: spots('clear'), max: 6 },
    {
      type: 'size-bands',
      id: 'unclear-spots',
      title: 'Unclear spots',
      ...small,
      of: spots('unclear'),
      bands: diameterBands(0.2, [0.5, 6], [0.7, 2]),
    },
    { type: 'count', id: 'unclear-total', title: 'Unclear spots in all', ...small, of: spots('unclear'), max: 6 },
    {
      type: 'size-bands',
      id: 'clear-spots-large',
      title: 'Clear spots and faulty dots',
      ...large,
      of: spots('clear'),
      bands: diameterBands(0.1, [0.3, 10], [0.5, 5]),
    },
    { type: 'count', id: 'clear-total-large', title: 'Clear spots in all', ...large, of: spots('clear'), max: 10 },
    {
      type: 'size-bands',
      id: 'unclear-spots-large',
      title: 'Unclear spots',
      ...large,
      of: spots('unclear'),
      bands: diameterBands(0.2, [0.5, 10], [0.7, 3], [1, 1]),
    },
    {
      type: 'count',
      id: 'unclear-total-large',
      title: 'Unclear spots in all',
      ...large,
      of: spots('unclear'),
      max: 10,
    },
    {
      type: 'size-bands',
      id: 'lines',
      title: 'Lines and scratches',
      section: '4.2.3 no. 2',
      class: 'minor',
      of: LINES,
      bands: [{ outcome: 'unknown' }],
    },
    {
      type: 'spacing',
      id: 'lit-spacing',
      title: 'Distance between spots and lines',
      section: '4.2.3 no. 4',
      class: 'minor',
      of: SEEN_LIT,
      distanceMm: 10,
      mustExceed: true,
    },
    {
      type: 'size-bands',
      id: 'bubbles',
      title: 'Bubbles in the polarizer',
      section: '4.2.2 no. 3',
      class: 'minor',
      of: BUBBLES,
      bands: diameterBands(0.3, [1, 3], [1.5, 1]),
    },
    {
      type: 'spacing',
      id: 'unlit-spacing',
      title: 'Distance between defects of the polarizer',
      section: '4.2.2 no. 5',
      class: 'minor',
      of: SEEN_UNLIT,
      distanceMm: 30,
      mustExceed: true,
    },
    {
      type: 'count',
      id: 'all-defects',
      title: 'Defects of all kinds together',
      section: '4.2.3 note 3',
      class: 'minor',
      of: EVERYTHING,
      max: 10,
    },
    concentration(5, 7),
    concentration(10, 10),
    concentration(20, 20),
  ],
};

export const AFV_CHECKS: Check[] = [
  ...checks('4.1.1', 'major', [
    ['display-normal', 'Display function', 'Nothing is abnormal, and nothing is short-circuited.'],
    ['backlight', 'Backlight', 'Lights evenly, with no flicker.'],
  ]),
  ...checks('4.1.2', 'major', [['components', 'Components', 'None missing.']]),
  ...checks('4.1.3', 'major', [
    ['outline-width', 'Outline width', '164.9 ± 0.3 mm.', { unit: 'mm', min: 164.6, typ: 164.9, max: 165.2 }],
    ['outline-height', 'Outline height', '100.0 ± 0.3 mm.', { unit: 'mm', min: 99.7, typ: 100, max: 100.3 }],
    ['outline-thickness', 'Thickness', '3.5 ± 0.3 mm.', { unit: 'mm', min: 3.2, typ: 3.5, max: 3.8 }],
  ]),
  ...checks('4.2.1', 'major', [
    ['as-specified', 'Agreement with the specification', 'No difference.'],
    ['pattern-peeling', 'Substrate pattern', 'Not peeling or lifting.'],
    ['solder-joints', 'Solder joints', 'None missing or bridged.'],
    ['solder-clearance', 'Electrical clearance', 'No solder ball or splash narrows it below the minimum.'],
  ]),
  ...checks('4.2.1', 'minor', [
    ['cold-solder', 'Cold solder joints', 'None.'],
    ['bare-copper', 'Copper showing through the resist', 'No patch of 0.5 mm or more.'],
    ['metal-particle', 'Largest metal particle', 'At most 0.2 mm.', { unit: 'mm', max: 0.2 }],
    ['stain', 'Stains', 'None that spoils the appearance badly.'],
    ['plate', 'Plate', 'Not faded, rusty or discoloured.'],
    [
      'solder-leads',
      'Solder on leads',
      'A fillet all round that does not hide the lead, and reaches the component side of a through hole.',
    ],
    [
      'solder-flat-packages',
      'Solder on flat packages',
      'A fillet covers the toe or the heel, and the shape of the lead shows.',
    ],
    [
      'solder-chips',
      'Height of solder on chip parts',
      "From half to one and a half times the part's height.",
      { unit: '× height', min: 0.5, max: 1.5 },
    ],
    ['solder-ball-gap', 'Gap from a solder ball to a conductor', 'At least 0.13 mm.', { unit: 'mm', min: 0.13 }],
    ['solder-ball-size', 'Largest solder ball', 'At most 0.15 mm.', { unit: 'mm', max: 0.15 }],
    ['solder-balls', 'Solder balls and splashes in 600 mm²', 'At most 5.', { unit: 'pcs', max: 5 }],
    ['solder-balls-held', 'Loose solder', 'Every ball and splash is held, so that service cannot dislodge it.'],
  ]),
  ...checks('4.2.2', 'minor', [
    ['reflected-scratches', 'Scratches in reflected light', 'None that stands out.'],
    ['coloration', 'Coloration, with the backlight on', 'Not noticeable in the viewing area.'],
    ['contamination', 'Contamination', 'Not noticeable.'],
  ]),
  ...checks('4.2.3', 'minor', [
    ['rubbing-line', 'Rubbing lines', 'Not noticeable.'],
    ['rainbow', 'Rainbow', 'Not noticeable.'],
    ['dot-size', 'Dot size', "95 to 105% of the drawing's.", { unit: '%', min: 95, max: 105 }],
  ]),
];
