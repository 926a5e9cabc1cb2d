import type { MessageParams, Sentence } from '@panelgate/contracts';

const SENTENCES = {
  // Why a class is in its state
  'normal-at-start': 'normal: inspection starts on normal',
  'normal-after-tightened': 'normal: {count} lots in a row accepted on tightened',
  'normal-after-rejection': 'normal: a lot was rejected on reduced',
  'normal-after-gap': 'normal: a lot on reduced had {defectives} defective, between Ac and Re',
  'normal-after-irregular': 'normal: production became irregular',
  'tightened-by-rejections': 'tightened: 2 of the last {count} lots rejected',
  'tightened-by-order': 'tightened: ordered by a quality engineer',
  'tightened-on-resuming': 'tightened: resumed after corrective action',
  'reduced-by-limit':
    'reduced: approved after {count} lots accepted in a row, with {defectives} defective in {units} units (limit {limit})',
  'reduced-by-score': 'reduced: approved at a switching score of {score}',
  'discontinued-by-rejections': 'discontinued: {count} lots rejected on tightened',
  'discontinued-by-duration': 'discontinued: {count} lots in a row stayed on tightened',

  // What would change it
  'two-rejections-tighten': 'Two rejections within 5 lots bring tightened inspection.',
  'one-rejection-tightens': 'One more rejection within the next {count} lots brings tightened inspection.',
  'next-rejection-tightens': 'Rejecting the next lot brings tightened inspection.',
  'reduced-needs-lots': 'Reduced inspection needs {needed} lots accepted in a row: {count} so far.',
  'reduced-needs-units':
    'Reduced inspection needs more accepted lots: {units} sampled units are too few for a limit number at this AQL.',
  'reduced-over-limit':
    'Reduced inspection needs at most {limit} defective in the last {count} lots’ samples: they hold {defectives}.',
  'reduced-needs-score': 'Reduced inspection needs a switching score of {needed}: it is {score}.',
  'reduced-awaits-approval': 'Reduced inspection can be approved, if production is steady.',
  'normal-needs-lots': 'Normal inspection returns after {needed} lots accepted in a row: {count} so far.',
  'discontinues-at-rejections': 'Inspection is discontinued at {needed} rejections on tightened: {count} so far.',
  'discontinues-at-duration': 'Inspection is discontinued after {needed} lots on tightened: {count} so far.',
  'reduced-ends': 'A rejection, a count between Ac and Re, or irregular production brings normal inspection back.',
  'reduced-ends-no-gap': 'A rejection or irregular production brings normal inspection back.',
  'resume-needs-action': 'No lot can be received until a quality engineer lifts this, after corrective action.',
} as const;

type SwitchingCode = keyof typeof SENTENCES;

export function say(code: SwitchingCode, params: MessageParams = {}): Sentence {
  const message = SENTENCES[code].replace(/\{(\w+)\}/g, (_, name: string) => String(params[name]));
  return { message, code, params };
}
