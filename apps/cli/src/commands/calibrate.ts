import { writeFile } from 'node:fs/promises';
import { messageOf, Refusal } from '@panelgate/contracts';
import type { PhotoFile } from '@panelgate/vision';
import { calibrateStation } from '@panelgate/vision/calibrate';
import type { Command } from 'commander';
import { printResult } from '../io/output.js';

interface Options {
  dark: string[];
  flat?: string[];
  linear?: boolean;
  json?: boolean;
}

interface Summary {
  file: string;
  hotPixels: number;
  darkLevel: number;
  /** The response at the dimmest part of the frame, as a share of the brightest. */
  leastGain: number | null;
}

function filesOf(paths: string[] = []): PhotoFile[] {
  return paths.map((path) => ({ name: path, path }));
}

function inWords({ file, hotPixels, leastGain }: Summary): string {
  const flat =
    leastGain === null
      ? 'no flat field, so uniformity stays relative'
      : `the frame's dimmest part gets ${Math.round(100 * leastGain)}% of the light`;
  return `Wrote ${file}: ${hotPixels} hot pixels; ${flat}.`;
}

async function run(file: string, { dark, flat, linear, json }: Options): Promise<void> {
  if (!/\.json$/i.test(file))
    throw new Refusal('invalid', 'not-json-name', `The calibration is written to a .json file, not to ${file}.`);
  const calibration = await calibrateStation({ darkFrames: filesOf(dark), flatFields: filesOf(flat), linear });
  try {
    await writeFile(file, `${JSON.stringify(calibration)}\n`);
  } catch (error) {
    throw new Refusal('invalid', 'unwritable-file', `Cannot write ${file}: ${messageOf(error)}`);
  }
  const { hotPixels, darkLevel, flatField } = calibration;
  const leastGain = flatField ? Math.min(...flatField.gains) : null;
  printResult({ file, hotPixels: hotPixels.length, darkLevel, leastGain }, json, inWords);
}

export function register(program: Command): void {
  program
    .command('calibrate')
    .description("Learn a station's hot pixels and lens fall-off from dark frames and a flat field")
    .argument('<out>', 'the JSON file to write')
    .requiredOption('--dark <photos...>', 'taken with the lens capped, at the longest exposure in use')
    .option('--flat <photos...>', 'of an even light that fills the frame')
    .option('--linear', 'values are proportional to light (the default for 16 bits)')
    .option('--no-linear', 'values follow the sRGB curve (the default for 8 bits)')
    .option('--json', 'print JSON')
    .action(run);
}
