import type { Capture, Procedure, RigInstrument, RigReading, RunOutcome, RunRecord, Spot } from '@panelgate/contracts';
import { readCalibration } from '../cameras/calibration.js';
import { untilAborted } from '../clock.js';
import { sentenceOf } from '../fault.js';
import { calibrationWarnings, identityOf, instrumentsOf } from '../inventory.js';
import { describeStranded } from '../power/make-safe.js';
import type { PowerPlan } from '../power/plan.js';
import { type PoweredEnd, type PowerJournal, whilePowered } from '../power/while-powered.js';
import type { Rig } from '../rig.js';
import { measureCurrents } from './currents.js';
import { opticalReadings, quantitiesNotCovered } from './optical-figures.js';
import { measureSpots, warmUp } from './optics.js';
import { type Album, photographPatterns, photographSurface } from './photos.js';
import { outcomeOfReadings } from './readings.js';
import { type AskOperator, impatient, type Observer, RunLog, type Session } from './session.js';
import { testTouch, type TouchResult, touchReadings } from './touch.js';

export interface RunOptions {
  procedure: Procedure;
  signal: AbortSignal;
  journal: PowerJournal;
  observer?: Observer;
  ask?: AskOperator | undefined;
}

export interface FinishedRun {
  /** Its outcome covers the readings. The photos are judged once vision has seen them. */
  record: RunRecord;
  /** A unit's folder. Empty unless the run came to its end. */
  files: { name: string; bytes: Buffer }[];
}

interface Gathered {
  album: Album;
  calibration?: Capture['calibration'];
  currents: RigReading[];
  touch: TouchResult;
  spots: Spot[];
  warmUp?: RunRecord['warmUp'];
}

function instrumentsUsed(
  rig: Rig,
  { outputs, spec }: PowerPlan,
  { photos, optics, touch }: Procedure,
): RigInstrument[] {
  const wanted = { patterns: true, camera: photos, meter: optics, touch: touch && spec.touch !== undefined };
  return instrumentsOf(rig.config, new Date()).filter(({ id, kind }) =>
    kind === 'supply' ? outputs.some(({ supply }) => supply === id) : wanted[kind],
  );
}

/** Finds a missing instrument while the panel is still without power. Fills in each one's identity. */
export async function prepare({ rig, spec, log, signal }: Session, instruments: RigInstrument[]): Promise<void> {
  log.step({ name: 'preparing' });
  log.warn(...calibrationWarnings(instruments, rig.config));
  for (const instrument of instruments) instrument.identity = await untilAborted(identityOf(rig, instrument), signal);
  if (instruments.some(({ kind }) => kind === 'meter')) await rig.meter?.prepare(signal);
  await rig.show('black', spec.geometry, signal);
}

async function gather(session: Session, plan: PowerPlan, options: RunOptions, gathered: Gathered): Promise<PoweredEnd> {
  const { rig, log } = session;
  const { photos, optics, touch } = options.procedure;
  const exposures = photos && rig.config.camera && (plan.fixture.exposureMs ?? rig.config.camera.exposureMs);
  if (exposures && rig.config.camera?.calibration)
    gathered.calibration = await readCalibration(rig.config.camera.calibration);
  if (exposures) await photographSurface(session, exposures, gathered.album);
  return whilePowered(rig, plan, { ...options, reports: log }, async (power, signal) => {
    const powered = { ...session, signal };
    const litAt = rig.clock.now();
    gathered.currents = await measureCurrents(powered, power);
    if (exposures) await photographPatterns(powered, exposures, gathered.album);
    if (optics && rig.config.meter) {
      gathered.warmUp = await warmUp(powered, litAt);
      gathered.spots = await measureSpots(powered);
    }
    // Last, because fingers leave marks.
    if (touch) gathered.touch = await testTouch(powered);
  });
}

function outcomeOfEnd(end: PoweredEnd, signal: AbortSignal): RunOutcome | undefined {
  if (end.stranded.length > 0) return 'error';
  if (!('error' in end)) return undefined;
  return signal.aborted && end.error === signal.reason ? 'aborted' : 'error';
}

export function strandedSentence(stranded: readonly string[]): NonNullable<RunRecord['cause']> {
  const outputs = stranded.join(', ');
  const message = `NOT SAFE: ${outputs} could not be confirmed off. Switch the supplies off by hand before touching the panel.`;
  return { code: 'not-safe', message, params: { outputs } };
}

function filesOf(album: Album, capture: Capture): FinishedRun['files'] {
  if (album.size === 0) return [];
  const photos = [...album].map(([pattern, { extension, bytes }]) => ({ name: `${pattern}.${extension}`, bytes }));
  return [...photos, { name: 'capture.json', bytes: Buffer.from(JSON.stringify(capture)) }];
}

/** One unit, from power-up to power-down. It never throws: whatever goes wrong is on the record. */
export async function runProcedure(rig: Rig, plan: PowerPlan, options: RunOptions): Promise<FinishedRun> {
  const { spec } = plan;
  const { procedure, signal } = options;
  const startedAt = new Date().toISOString();
  const log = new RunLog(rig, options.observer);
  const session: Session = { rig, spec, log, signal, ask: options.ask && impatient(options.ask, rig.clock) };
  const instruments = instrumentsUsed(rig, plan, procedure);
  const gathered: Gathered = { album: new Map(), currents: [], touch: {}, spots: [] };
  log.warn(...plan.warnings);
  const end = await prepare(session, instruments)
    .then(() => gather(session, plan, options, gathered))
    .catch((error: unknown): PoweredEnd => ({ error, stranded: [] }));

  const { album, calibration, currents, spots, touch } = gathered;
  const cutShort = outcomeOfEnd(end, signal);
  const stranded = describeStranded(end.stranded);
  const readings = cutShort ? [] : [...currents, ...opticalReadings(spec, spots), ...touchReadings(spec.touch, touch)];
  // A rig file may point at virtual instruments, which say so in their serial numbers.
  const simulated =
    rig.surroundings.simulation !== undefined || instruments.some(({ identity }) => identity?.includes(',SIMULATED'));
  const exposureMs = Object.fromEntries([...album].map(([pattern, photo]) => [pattern, photo.exposureMs]));
  const record: RunRecord = {
    outcome: cutShort ?? outcomeOfReadings(readings),
    module: spec.id,
    simulated,
    startedAt,
    durationMs: log.elapsedMs(),
    procedure,
    ...(cutShort && { cause: 'error' in end ? sentenceOf(end.error) : strandedSentence(stranded) }),
    stranded,
    warnings: [...log.warnings],
    events: [...log.events],
    readings,
    notCovered: quantitiesNotCovered(spec),
    spots,
    warmUp: gathered.warmUp,
    exposureMs,
    instruments,
    outputs: plan.outputs.map(({ target, supply, channel, volts, ma }) => ({
      target,
      supply,
      channel,
      volts,
      limitMa: ma,
    })),
  };
  return {
    record,
    files: cutShort ? [] : filesOf(album, { exposureMs, linear: rig.config.camera?.linear, simulated, calibration }),
  };
}

/** The record of a run that could not begin. */
export function unstartedRecord(
  facts: Pick<RunRecord, 'module' | 'simulated' | 'procedure'> & Required<Pick<RunRecord, 'cause'>>,
  stranded: string[] = [],
): RunRecord {
  const empty = { warnings: [], events: [], readings: [], notCovered: [], spots: [], instruments: [], outputs: [] };
  return {
    outcome: 'error',
    ...facts,
    startedAt: new Date().toISOString(),
    durationMs: 0,
    stranded,
    exposureMs: {},
    ...empty,
  };
}
