import { basename } from 'node:path';
import { invalidInput, type Sentence } from '@panelgate/contracts';
import { type LoggerOptions, readLoggerFile, stampToIso, TABLE_LIMITS } from '@panelgate/tables';
import { readInputFile } from '../io/input.js';
import { EXIT, printResult, raiseExitCode } from '../io/output.js';
import { throwWithFlagHint } from './choices.js';

interface Flags extends Omit<LoggerOptions, 'source'> {
  dryRun?: boolean;
  json?: boolean;
}

interface Log {
  readings: { at: string; temperatureC: number; humidityPercent: number | null }[];
  problems: Sentence[];
}

function rangeOf(values: readonly number[], unit: string): string[] {
  if (values.length === 0) return [];
  return [`${values.reduce((a, b) => Math.min(a, b))} to ${values.reduce((a, b) => Math.max(a, b))} ${unit}`];
}

function inWords({ readings, problems }: Log): string {
  const ranges = [
    ...rangeOf(
      readings.map(({ temperatureC }) => temperatureC),
      '°C',
    ),
    ...rangeOf(
      readings.flatMap(({ humidityPercent }) => humidityPercent ?? []),
      '%RH',
    ),
  ];
  return [
    `${readings.length} readings from ${readings[0]?.at} to ${readings.at(-1)?.at}: ${ranges.join(', ')}.`,
    ...problems.map(({ message }) => message),
    'Nothing was imported.',
  ].join('\n');
}

export async function importLog(path: string, { dryRun, json, ...choices }: Flags): Promise<void> {
  if (!dryRun)
    throw invalidInput(
      'Pass --dry-run to read the file. To add it to a run, use "Import a logger file" on the test\'s page.',
    );
  const file = await readInputFile(path, TABLE_LIMITS.bytes);
  const { rows, warnings } = await readLoggerFile(file, { ...choices, source: basename(path) }).catch(
    throwWithFlagHint,
  );
  const readings = rows.map(({ stamp, ...climate }) => ({ at: stampToIso(stamp), ...climate }));
  printResult({ readings, problems: warnings }, json, inWords);
  if (warnings.length > 0) raiseExitCode(EXIT.needsAttention);
}
