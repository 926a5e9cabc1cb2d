import type { Block, Plot, Point } from '@panelgate/documents';
import type { LifeAnalysis, TestAnalysis } from '../rules/analyse-test.js';
import { figure, percent } from './wording.js';

type Fit = Extract<LifeAnalysis['weibull'], { shape: number }>;

const COMPARISONS = {
  meets: 'which this meets',
  'falls-short': 'which this falls short of',
  'not-shown': 'which the test is too short to show',
};

function weibullPlot({ plot: { points, line } }: Fit, unit: string): Plot {
  const along = (key: 'time' | 'lower' | 'upper'): Point[] => line.map((point) => [point[key], point.shareFailed]);
  return {
    type: 'plot',
    title: 'Weibull probability plot',
    x: { label: `Life in the test (${unit})`, scale: 'log' },
    y: {
      label: 'Share failed',
      scale: (share) => Math.log(-Math.log1p(-share)),
      min: line[0]!.shareFailed,
      max: line.at(-1)!.shareFailed,
      ticks: line.map(({ shareFailed }) => ({ value: shareFailed, label: percent(shareFailed) })),
    },
    layers: [
      { type: 'line', name: 'Fit', points: along('time'), tone: 'accent' },
      { type: 'line', name: 'Bounds', points: along('lower'), dashed: true, tone: 'muted' },
      { type: 'line', points: along('upper'), dashed: true, tone: 'muted' },
      {
        type: 'points',
        name: 'Observed',
        points: points.map(({ time, shareFailed }) => [time, shareFailed]),
        tone: 'ink',
      },
    ],
  };
}

function demonstratedWords({ life: { demonstrated }, unit }: TestAnalysis): string[] {
  const { confidence, reliability, mtbf } = demonstrated;
  const sure = `With ${percent(confidence)} confidence`;
  const sentences = [];
  if (reliability) {
    const span = unit === 'trials' ? 'this test' : `${reliability.hours} ${unit} of this test`;
    sentences.push(`${sure}, at least ${percent(reliability.atLeast)} survive ${span}.`);
  }
  if (mtbf)
    sentences.push(
      `${sure}, and at a constant failure rate, the MTBF under test is at least ${figure(mtbf.lower)} ${unit}.`,
    );
  return sentences;
}

function weibullWords({ life: { weibull }, unit }: TestAnalysis): string {
  if ('tooLittleData' in weibull) return weibull.tooLittleData.message;
  const within = ({ lower, upper }: Fit['b10Bounds']): string => `(${figure(lower)} to ${figure(upper)})`;
  return (
    `Weibull, with two-sided ${percent(weibull.confidence)} bounds: shape ${figure(weibull.shape)} ${within(weibull.shapeBounds)}, ` +
    `scale ${figure(weibull.scale)} ${unit} ${within(weibull.scaleBounds)}, B10 ${figure(weibull.b10)} ${unit} ${within(weibull.b10Bounds)}.` +
    weibull.warnings.map(({ message }) => ` ${message}`).join('')
  );
}

function accelerationWords({ acceleration, life, unit }: TestAnalysis): string {
  if ('tooLittleData' in acceleration) return acceleration.tooLittleData.message;
  const { factor, assumptions } = acceleration;
  const tested = life.demonstrated.reliability?.hours;
  const stands = tested ? `, so the test stands for about ${figure(factor * tested)} ${unit} of use` : '';
  return [`The acceleration factor is ${figure(factor)}${stands}.`, ...assumptions.map(({ message }) => message)].join(
    ' ',
  );
}

function backlightWords({ backlight }: TestAnalysis): string[] {
  if (!backlight) return [];
  if ('tooLittleData' in backlight) return [backlight.tooLittleData.message];
  const { l50, units, testHours, datasheetHours, comparison } = backlight;
  const life = `${l50.isCapped ? 'more than ' : ''}${Math.floor(l50.hours)} h`;
  const claim = comparison ? ` The datasheet gives ${datasheetHours} h, ${COMPARISONS[comparison]}.` : '';
  return [`Backlight half-life under test, TM-21 style, from ${units} units over ${testHours} h: ${life}.${claim}`];
}

export function analysisBlocks(analysis: TestAnalysis): Block[] {
  const { weibull } = analysis.life;
  const demonstrated = [...demonstratedWords(analysis), weibullWords(analysis)].join(' ');
  const blocks = [demonstrated, accelerationWords(analysis), ...backlightWords(analysis)].map((text): Block => ({
    type: 'paragraph',
    text,
    small: true,
  }));
  return 'tooLittleData' in weibull
    ? blocks
    : [...blocks, { type: 'charts', items: [weibullPlot(weibull, analysis.unit)], height: 210 }];
}
