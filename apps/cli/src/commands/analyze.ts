import { setFlagsFromString } from 'node:v8';
import { type Calibration, calibrationSchema, type Judgement, parseInput, Refusal } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import { analyzeUnit, prepareThreads, UNITS_AT_ONCE } from '@panelgate/vision/analyze';
import type { Command } from 'commander';
import { overlayPaths, writeOverlay } from '../analyze/overlay.js';
import { readUnitFolder } from '../analyze/unit-folder.js';
import { unitInWords, type UnitResult } from '../analyze/words.js';
import { readInputFile, readJsonFile } from '../io/input.js';
import { EXIT, printLine, printProgress, printResult, raiseExitCode } from '../io/output.js';

interface Options {
  module?: string;
  spec?: string;
  calibration?: string;
  overlay?: string;
  json?: boolean;
}

const SHORT_RUN = 4;
const RETAKE: Judgement = { verdict: 'retake', violations: [], questions: [], pending: [] };

async function moduleOf({ module, spec }: Options): Promise<ModuleSpec> {
  const { findModule, readSpecFile } = await import('@panelgate/spec-db');
  if (spec !== undefined) return readSpecFile(await readInputFile(spec), spec);
  if (module !== undefined) return findModule(module);
  throw new Refusal('invalid', 'no-module', 'Name the module, with --module or --spec.');
}

async function inspect(
  folder: string,
  spec: ModuleSpec,
  calibration: Calibration | undefined,
  overlay: string | undefined,
): Promise<UnitResult> {
  const unit = await readUnitFolder(folder);
  if (calibration) unit.capture.calibration = calibration;
  // The map is a picture for the review screen, and would swamp a line of JSON.
  const { muraMap: _, ...analysis } = await analyzeUnit({ ...unit, geometry: spec.geometry });
  if (overlay !== undefined) await writeOverlay(overlay, analysis, unit.photos, spec.geometry);
  const { judge } = await import('@panelgate/spec-db');
  return {
    folder,
    module: spec.id,
    ...(analysis.retake.length > 0 ? RETAKE : judge(spec, analysis.findings)),
    ...analysis,
  };
}

function report(folder: string, outcome: UnitResult | Refusal, json: boolean | undefined): void {
  if (!(outcome instanceof Refusal)) {
    printResult(outcome, json, unitInWords);
    return raiseExitCode(outcome.verdict === 'pass' ? EXIT.ok : EXIT.needsAttention);
  }
  printProgress(`error: ${folder}: ${outcome.message}`);
  if (json) printLine(JSON.stringify({ folder, error: outcome.message }));
  raiseExitCode(EXIT.badInput);
}

async function run(folders: string[], options: Options): Promise<void> {
  // A short run spends more on compiling deeply inlined code than it gets back from running it.
  if (folders.length <= SHORT_RUN) setFlagsFromString('--max-inlined-bytecode-size-cumulative=120');
  // The modules are loaded only now, while the threads start on other cores.
  prepareThreads(folders.length);
  const spec = await moduleOf(options);
  const calibration =
    options.calibration === undefined
      ? undefined
      : parseInput(calibrationSchema, await readJsonFile(options.calibration), options.calibration);
  const overlays = options.overlay === undefined ? [] : overlayPaths(options.overlay, folders);
  // One unit's bad file does not stop the others.
  const outcomeOf = (index: number): Promise<UnitResult | Refusal> =>
    inspect(folders[index]!, spec, calibration, overlays[index]).catch((error: unknown) => {
      if (error instanceof Refusal && folders.length > 1) return error;
      throw error;
    });
  const underWay: Promise<UnitResult | Refusal>[] = [];
  let started = 0;
  for (const folder of folders) {
    while (started < folders.length && underWay.length <= UNITS_AT_ONCE) underWay.push(outcomeOf(started++));
    report(folder, await underWay.shift()!, options.json);
  }
}

export function register(program: Command): void {
  program
    .command('analyze')
    .description("Find the faults in units' photos, and judge them by the module's datasheet")
    .argument('<folders...>', 'one folder for each unit, with a photo for each pattern')
    .option('--module <id>', "the module's id or part number")
    .option('--spec <file>', 'a module of your own, as YAML or JSON')
    .option('--calibration <file>', "the station's calibration, from `panelgate calibrate`")
    .option('--overlay <out>', 'draw the findings: into this picture, or for several units into this folder')
    .option('--json', 'print a line of JSON for each unit')
    .action(run);
}
