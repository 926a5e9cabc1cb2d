import { DEFAULT_GRADE_RULES as DEFAULTS, type GradeRules } from '@panelgate/statistics';
import { z } from 'zod';
import type { SettingsGroup } from '../../platform/index.js';

const percent = z.int().min(0).max(100);

export const gradingSchema = z.object({
  weights: z
    .object({ quality: percent, acceptance: percent, reliability: percent, response: percent })
    .refine((weights) => Object.values(weights).reduce((a, b) => a + b) === 100, 'must add up to 100')
    .default(DEFAULTS.weights),
  zeroScorePpm: z.int().min(1).max(1_000_000).default(DEFAULTS.zeroScorePpm),
  concessionCredit: z.number().min(0).max(1).default(DEFAULTS.concessionCredit),
  letters: z
    .object({ A: percent, B: percent, C: percent })
    .refine(({ A, B, C }) => A > B && B > C, 'must fall from A to C')
    .default(DEFAULTS.letters),
  minLots: z.int().min(1).max(1000).default(DEFAULTS.minLots),
  minUnits: z.int().min(1).max(1_000_000).default(DEFAULTS.minUnits),
});

export const GRADING: SettingsGroup<GradeRules> = { key: 'grading', schema: gradingSchema };
