import type { Acts } from '../act.js';
import { BY_EYE } from './by-eye.js';
import { CORRECTIONS } from './corrections.js';
import { LATER } from './later.js';
import { PHOTOS } from './photos.js';
import { QUESTIONS } from './questions.js';
import { REPEATS } from './repeats.js';
import { REVIEWS } from './reviews.js';
import { RIGS } from './rigs.js';
import { SIGNATURES } from './signatures.js';
import { STOCK } from './stock.js';

export const ACTS: Acts = {
  ...BY_EYE,
  ...PHOTOS,
  ...RIGS,
  ...REVIEWS,
  ...QUESTIONS,
  ...SIGNATURES,
  ...STOCK,
  ...CORRECTIONS,
  ...LATER,
  ...REPEATS,
};
