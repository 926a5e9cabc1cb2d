import { mkdir, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDefective, messageOf, type Procedure, Refusal } from '@panelgate/contracts';
import {
  type FinishedRun,
  type Observer,
  runProcedure,
  sentenceOf,
  strandedSentence,
  unstartedRecord,
} from '@panelgate/rig';
import { Journal, openStation, openVirtualStation, secure, type Station, stopSignal } from '@panelgate/rig-agent';
import { judge, type ModuleSpec } from '@panelgate/spec-db';
import { readUnitFolder } from '../analyze/unit-folder.js';
import { EXIT, printProgress, printResult, raiseExitCode } from '../io/output.js';
import { askTerminal } from './ask-terminal.js';
import { chosenModule, type ModuleChoice, readBenchFile, requireOneRig } from './choices.js';
import { eventInWords, instructionFor, runInWords, type RunReport } from './words.js';

export interface RunOptions extends ModuleChoice, Procedure {
  rig?: string;
  simulated?: boolean;
  serial: string;
  out?: string;
  json?: boolean;
}

function progress(): Observer {
  let told: string | undefined;
  return {
    event: (event) => printProgress(eventInWords(event)),
    step(step) {
      const instruction = instructionFor(step);
      if (instruction && instruction !== told) printProgress(instruction);
      told = instruction;
    },
  };
}

async function runOn(
  station: Station,
  stateDir: string,
  spec: ModuleSpec,
  options: RunOptions,
  signal: AbortSignal,
): Promise<FinishedRun> {
  const procedure = { photos: options.photos, optics: options.optics, touch: options.touch };
  const plan = station.planFor(spec, options.serial);
  const journal = new Journal(stateDir);
  const stranded = await secure(station, journal, printProgress);
  if (stranded.length > 0) {
    const facts = {
      module: spec.id,
      simulated: Boolean(options.simulated),
      procedure,
      cause: strandedSentence(stranded),
    };
    return { record: unstartedRecord(facts, stranded), files: [] };
  }
  const ask = process.stdin.isTTY ? askTerminal : undefined;
  return runProcedure(station.rig, plan, { procedure, signal, journal, ask, observer: progress() });
}

/** A pass needs both good readings and good photos. */
async function withPhotosJudged({ record, files }: FinishedRun, spec: ModuleSpec, folder: string): Promise<RunReport> {
  const atBest = record.outcome === 'pass' ? 'review' : record.outcome;
  if (files.length === 0) return { ...record, outcome: atBest };
  try {
    for (const { name, bytes } of files) await writeFile(join(folder, name), bytes);
    const { analyzeUnit } = await import('@panelgate/vision/analyze');
    const { findings, retake } = await analyzeUnit({ ...(await readUnitFolder(folder)), geometry: spec.geometry });
    const { verdict, violations, questions } = judge(spec, retake.length > 0 ? [] : findings);
    const photos = { verdict: retake.length > 0 ? ('retake' as const) : verdict, violations, questions, retake };
    if (isDefective(photos.verdict)) return { ...record, outcome: 'fail', photos };
    return { ...record, outcome: photos.verdict === 'pass' ? record.outcome : atBest, photos };
  } catch (error) {
    return { ...record, outcome: 'error', cause: sentenceOf(error) };
  }
}

/** Another unit's photos must never be judged with this one's. */
async function requireEmptyFolder(path: string): Promise<void> {
  const entries = await mkdir(path, { recursive: true })
    .then(() => readdir(path))
    .catch((error: unknown) => {
      throw new Refusal('invalid', 'unwritable-folder', `Cannot use ${path}: ${messageOf(error)}.`);
    });
  if (entries.length > 0) throw new Refusal('invalid', 'folder-not-empty', `${path} is not empty.`);
}

export async function runOnce(options: RunOptions): Promise<void> {
  requireOneRig(options);
  const spec = await chosenModule(options);
  const file = options.rig === undefined ? undefined : await readBenchFile(options.rig);
  if (options.out !== undefined) await requireEmptyFolder(options.out);
  const signal = stopSignal();
  const station = await (file ? openStation(file.bench) : openVirtualStation());
  const scratch = await mkdtemp(join(tmpdir(), 'panelgate-run-'));
  try {
    const run = await runOn(station, file?.stateDir ?? scratch, spec, options, signal).finally(() => station.close());
    const report = await withPhotosJudged(run, spec, options.out ?? scratch);
    printResult(report, options.json, runInWords);
    if (options.json && report.stranded.length > 0) printProgress(strandedSentence(report.stranded).message);
    if (report.outcome !== 'pass') raiseExitCode(EXIT.needsAttention);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
