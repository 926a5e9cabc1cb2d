import { parseInput } from '@panelgate/contracts';
import { demonstrate, type Demonstrated, fitWeibull, type WeibullFit } from '@panelgate/statistics';
import { DECIMAL_MARKS, ENCODINGS, type LifeUnit, readLifeData } from '@panelgate/tables';
import { z } from 'zod';
import { throwWithFlagHint } from '../import/choices.js';
import { readInputFile } from '../io/input.js';
import { EXIT, printResult, raiseExitCode } from '../io/output.js';

const optionsSchema = z.object({
  confidence: z
    .string()
    .transform((text) => Number(text.replace(/%$/, '')))
    .transform((value) => (value < 1 ? value : value / 100))
    .refine((share) => share > 0.5 && share <= 0.9999, 'must be a percentage above 50, up to 99.99'),
  shape: z.coerce.number().min(0.1).max(20).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  encoding: z.enum(ENCODINGS).optional(),
  sheet: z.string().optional(),
  failedValue: z.string().optional(),
  json: z.boolean().optional(),
});

const figure = new Intl.NumberFormat('en', { maximumSignificantDigits: 5, useGrouping: false });
const percent = new Intl.NumberFormat('en', { style: 'percent', maximumFractionDigits: 2 });

const SYMBOLS: Record<LifeUnit, string> = { hours: ' h', cycles: ' cycles' };

function fitInWords(fit: WeibullFit & { unit: LifeUnit }): string {
  const symbol = SYMBOLS[fit.unit];
  const line = (label: string, value: number, { lower, upper }: WeibullFit['b10Bounds'], unit = ''): string =>
    `${label.padEnd(10)}${(figure.format(value) + unit).padEnd(11)} ${figure.format(lower)} to ${figure.format(upper)}${unit}`;
  return [
    `${fit.failures} of ${fit.units} units failed. Maximum likelihood, with two-sided ${percent.format(fit.confidence)} bounds:`,
    line('Shape β', fit.shape, fit.shapeBounds),
    line('Scale η', fit.scale, fit.scaleBounds, symbol),
    line('B10 life', fit.b10, fit.b10Bounds, symbol),
    `Mean life ${figure.format(fit.mean)}${symbol}`,
    ...fit.warnings.map(({ message }) => `Warning: ${message}`),
  ].join('\n');
}

function demonstratedInWords({ confidence, reliability, mtbf }: Demonstrated, symbol: string): string[] {
  const sure = `With ${percent.format(confidence)} confidence`;
  return [
    reliability &&
      `${sure}, at least ${percent.format(reliability.atLeast)} survive ${figure.format(reliability.hours)}${symbol}.`,
    mtbf && `${sure}, and at a constant failure rate, the MTBF is at least ${figure.format(mtbf.lower)}${symbol}.`,
  ].filter((sentence) => sentence !== null);
}

export async function weibull(file: string, flags: unknown): Promise<void> {
  const { confidence, shape, json, ...reading } = parseInput(optionsSchema, flags);
  const {
    rows: data,
    unit,
    warnings,
  } = await readLifeData(await readInputFile(file), { source: file, ...reading }).catch(throwWithFlagHint);
  const fit = fitWeibull(data, { confidence, shape });
  if (!('tooLittleData' in fit))
    return printResult({ ...fit, unit, warnings: [...fit.warnings, ...warnings] }, json, fitInWords);

  const demonstrated = demonstrate(data, confidence);
  const result = { shape: null, scale: null, b10: null, unit, reason: fit.tooLittleData.message, demonstrated };
  printResult(result, json, ({ reason }) => [reason, ...demonstratedInWords(demonstrated, SYMBOLS[unit])].join('\n'));
  raiseExitCode(EXIT.needsAttention);
}
