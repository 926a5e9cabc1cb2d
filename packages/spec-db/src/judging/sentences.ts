import { sentencesFrom } from '../sentences.js';

/** The English ICU template of each sentence in a judgement, by its code. Stored judgements hold these codes. */
export const JUDGEMENT_MESSAGES = {
  'no-display': 'The panel shows no picture',
  'too-many-bright-dots': '{count, plural, one {# bright dot} other {# bright dots}}; the limit is {limit}',
  'too-many-dark-dots': '{count, plural, one {# dark dot} other {# dark dots}}; the limit is {limit}',
  'too-many-dots': '{count, plural, one {# faulty dot} other {# faulty dots}} in all; the limit is {limit}',
  'too-many-lines': '{count, plural, one {# line defect} other {# line defects}}; the limit is {limit}',
  'too-much-mura': '{count, plural, one {# patch} other {# patches}} of visible mura; the limit is {limit}',
  'too-many-defects': '{count, plural, one {# defect} other {# defects}} in all; the limit is {limit}',
  'too-many-in-band': '{count, plural, one {# defect} other {# defects}} with {band}; the limit is {limit}',
  'size-forbidden':
    '{count, plural, one {A defect has} other {# defects have up to}} {symbol} = {size} mm; none is allowed with {band}',
  'too-many-adjacent': '{count, plural, one {# group} other {# groups}} of {size} adjacent dots; the limit is {limit}',
  'too-near': 'Two defects are {distance} mm apart; they must be at least {limit} mm apart',
  'not-beyond': 'Two defects are {distance} mm apart; they must be more than {limit} mm apart',
  'too-dense': '{count} defects lie within a circle of {circle} mm; the limit is {limit}',
  cluster: '{count} faulty dots lie within {window} × {window} pixels; the limit is {limit}',
  'too-long-together': 'The lengths add up to {length} mm; the limit is {limit} mm',
  'iso-bright-pixels':
    '{count, plural, one {# bright pixel} other {# bright pixels}}; class {pixelClass} allows {limit} on this panel',
  'iso-dark-pixels':
    '{count, plural, one {# dark pixel} other {# dark pixels}}; class {pixelClass} allows {limit} on this panel',
  'iso-sub-pixels':
    'Faulty sub-pixels score {count}, a bright one counting twice; class {pixelClass} allows {limit} on this panel',
  'check-failed': '{title}: found not good',
  'check-over': '{title}: {value} {unit}; the limit is {limit} {unit}',
  'check-under': '{title}: {value} {unit}; the least allowed is {limit} {unit}',
  'ask-nd-filter':
    'Look through the {filter}% ND filter: {count, plural, one {does it} other {which of these #}} show?',
  'ask-bare-eye': 'Look with the bare eye: {count, plural, one {is it} other {which of these # are}} noticeable?',
  'ask-measure':
    "Measure {count, plural, one {the mark} other {# marks}} by hand: the camera's uncertainty straddles a limit",
  'ask-wipe': 'Wipe the panel and retake: {count, plural, one {a mark} other {# marks}} might be dust',
  'ask-reading': 'The datasheet can be read in more than one way here, and the verdict depends on it: {doubt}',
  'ask-missing-limit': 'The datasheet gives no limit for {count, plural, one {this defect} other {these # defects}}',
  'ask-class': 'No criterion names this, so an engineer must give it a class: {description}',
} as const;

export type JudgementCode = keyof typeof JUDGEMENT_MESSAGES;

export const sentence = sentencesFrom(JUDGEMENT_MESSAGES);
