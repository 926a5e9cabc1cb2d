import { z } from 'zod';
import type { MessageParams } from './errors.js';
import { type Pattern, patternSchema } from './panel.js';
import { sentenceSchema } from './verdicts.js';

/** English ICU messages by code. Every retake's `params` hold its `pattern`. */
export const RETAKE_MESSAGES = {
  'photo-missing': 'There is no {pattern} photo. Add one with "{pattern}" in its name.',
  'pattern-twice': '{name} and {other} are both named for the {pattern} pattern. Keep one of them.',
  'same-file': '{name} is the same file as {other}. Photograph the {pattern} pattern.',
  'size-differs': 'The {pattern} photo has another size than the others. Take all with one camera and setting.',
  'wrong-pattern': 'The {pattern} photo shows another pattern. Check the pattern source and the name of the file.',
  'no-panel': 'No lit panel is seen in the {pattern} photo. Check the pattern source, the aim and the exposure.',
  'nothing-seen': 'The camera sees nothing, even by sidelight. Check the lens cap, the aperture and the exposure.',
  'cut-off': 'The panel is cut off in the {pattern} photo. Bring all four edges into the frame, with a margin.',
  'out-of-focus': 'The {pattern} photo is blurred. Focus on the pixels and keep the camera still.',
  clipped: 'The {pattern} photo is overexposed: {percent}% of the panel is clipped. Shorten the exposure.',
  'too-dark': 'The {pattern} photo is too dark to measure. Lengthen the exposure.',
  'too-few-pixels':
    'The {pattern} photo has {found} camera pixels to a display pixel and needs {needed}. Move closer or use a larger sensor.',
  'wrong-shape':
    'The lit area of the {pattern} photo has sides of {found} to 1; this module has {expected} to 1. Check the module, and face the panel squarely. If part of the display is dark, record that by eye.',
  'wrong-grid':
    'The {pattern} photo does not show a grid of {columns} by {rows} pixels. Check the module and the pattern.',
  'camera-moved':
    'The camera or the panel moved too far between photos to place the {pattern} photo. Fix both in place.',
} as const;
export type RetakeCode = keyof typeof RETAKE_MESSAGES;

/** Why a photo cannot tell, and what to change. */
export const retakeSchema = sentenceSchema
  .omit({ message: true })
  .extend({ pattern: patternSchema, reason: z.string() })
  .meta({ id: 'Retake' });
export type Retake = z.infer<typeof retakeSchema>;

export function retakeOf(pattern: Pattern, code: RetakeCode, values: MessageParams = {}): Retake {
  const params: MessageParams = { pattern, ...values };
  const reason = RETAKE_MESSAGES[code].replace(/\{(\w+)\}/g, (_, key: string) => String(params[key]));
  return { pattern, reason, code, params };
}
