import type { ConnectionCheck, RigInstrument, Sentence } from '@panelgate/contracts';
import type { BenchConfig } from './config/bench.js';
import { RigFault, sentenceOf } from './fault.js';
import type { Rig } from './rig.js';

const BUS_DEADLINE_MS = 3000;

/** The bench's own date: a certificate is good through its last day, wherever the bench stands. */
function localDate(moment: Date): string {
  return new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function instrumentsOf({ supplies, patterns, meter, camera, touch }: BenchConfig, now: Date): RigInstrument[] {
  const entry = (
    kind: RigInstrument['kind'],
    { id = kind, model, calibrationDue }: { id?: string; model: string; calibrationDue?: string | undefined },
  ): RigInstrument => ({ id, kind, model, calibrationDue, overdue: (calibrationDue ?? '9999') < localDate(now) });
  return [
    ...supplies.map((supply) => entry('supply', supply)),
    entry('patterns', patterns),
    ...(meter ? [entry('meter', meter)] : []),
    ...(camera ? [entry('camera', camera)] : []),
    ...(touch ? [entry('touch', { model: `i2c-${touch.bus}` })] : []),
  ];
}

function overdueFault({ id, calibrationDue = '' }: RigInstrument): RigFault {
  const message = `The calibration of ${id} was due on ${calibrationDue}.`;
  return new RigFault('calibration-overdue', message, { instrument: id, due: calibrationDue });
}

/** Throws for an overdue instrument if the rig file says to block. Otherwise gives the flags for the record. */
export function calibrationWarnings(instruments: readonly RigInstrument[], config: BenchConfig): Sentence[] {
  const overdue = instruments.filter((instrument) => instrument.overdue).map(overdueFault);
  if (overdue[0] && config.overdueCalibration === 'block') throw overdue[0];
  const undated = instruments.filter(
    ({ kind, calibrationDue }) => !calibrationDue && ['supply', 'meter'].includes(kind),
  );
  return [
    ...overdue.map(sentenceOf),
    ...undated.map(({ id }): Sentence => ({
      code: 'calibration-unknown',
      message: `${id} has no calibration date.`,
      params: { instrument: id },
    })),
  ];
}

/** Undefined for what cannot be asked: a camera, a touch controller without power, or a person. */
export async function identityOf(rig: Rig, { id, kind }: RigInstrument): Promise<string | undefined> {
  if (kind === 'supply') return rig.supply(id).identify();
  if (kind === 'patterns') return rig.patterns.identify();
  return kind === 'meter' ? rig.meter?.identify() : undefined;
}

async function probe(rig: Rig, instrument: RigInstrument, signal: AbortSignal): Promise<string | undefined> {
  const { camera, touch } = rig.config;
  if (instrument.kind === 'camera' && camera) {
    const photo = await rig.camera?.({ pattern: 'white', exposureMs: camera.exposureMs.white }, signal);
    return photo && `${photo.extension}, ${Math.round(photo.bytes.length / 1024)} kB`;
  }
  if (instrument.kind === 'touch' && touch) {
    // The controller has no power yet, so only the program can be tried.
    await rig.run([...touch.command, '-V'], { deadlineMs: BUS_DEADLINE_MS, signal });
    return 'i2ctransfer only; the controller answers once powered';
  }
  const identity = await identityOf(rig, instrument);
  if (instrument.kind === 'supply') await rig.supply(instrument.id).takeOver();
  return identity;
}

/** Talks to every instrument and takes one photo. It switches nothing on. */
export function checkConnections(rig: Rig, signal: AbortSignal): Promise<ConnectionCheck> {
  return Promise.all(
    instrumentsOf(rig.config, new Date()).map(async (instrument) => {
      try {
        const identity = await probe(rig, instrument, signal);
        return {
          ...instrument,
          identity,
          ...(instrument.overdue && { problem: sentenceOf(overdueFault(instrument)) }),
        };
      } catch (error) {
        return { ...instrument, problem: sentenceOf(error) };
      }
    }),
  );
}
