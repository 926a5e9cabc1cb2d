import {
  type AnalysedPhoto,
  type Analysis,
  type Capture,
  type PanelGeometry,
  type Pattern,
  patternOfFileName,
  PATTERNS,
  type PhotoMapping,
  type Retake,
  retakeOf,
} from '@panelgate/contracts';
import { assignPatterns, type Shot } from '../capture/assign.js';
import { Examiner } from '../capture/examine.js';
import { addsUpOtherwise, isUnresponsive, type Readings } from '../capture/patterns.js';
import { isLinearByDefault } from '../capture/survey.js';
import type { PhotoFile } from '../files/picture.js';
import { mean } from '../maths/statistics.js';
import { stripesAreReversed } from '../register/grid.js';
import { ENGINE_VERSION, LIMITS, THRESHOLDS } from '../settings.js';
import { checkCalibrationFits, mendHotPixels } from '../station/apply.js';
import { Detector, type Measured, ORDER } from './detector.js';
import { readAhead } from './read-ahead.js';
import { Stopwatch } from './stopwatch.js';

export interface UnitPhotos {
  geometry: PanelGeometry;
  photos: PhotoFile[];
  capture?: Capture | undefined;
}

/** What the files do not say, and only later photos can show to be wrong. */
interface Assumptions {
  linear: boolean;
  upsideDown: boolean;
  deadOnLeft: boolean;
  /** The greatest full scale among the unit's 16-bit photos: a dark one does not show its depth. */
  wideScale: number;
}

interface Outcome extends Measured {
  retake: Retake[];
  mappings: Map<Pattern, PhotoMapping | undefined>;
}

interface Job extends UnitPhotos {
  shots: Shot[];
  stopwatch: Stopwatch;
  onProgress: (fraction: number) => void;
}

/** In linear light. By sidelight even clean glass gives more. */
const BLIND = 0.0002;

/** Each photo's exposure over the green one's, from capture.json or else from EXIF. */
function exposuresOf({ shots, capture }: Job): Map<Pattern, number | undefined> {
  const stated = new Map(Object.entries(capture?.exposureMs ?? {}).map(([name, ms]) => [patternOfFileName(name), ms]));
  const fromExif = new Map(shots.map(({ pattern, header }) => [pattern, header.exposure]));
  const known = stated.size > 0 ? stated : fromExif;
  // Where only white's is stated, the primaries were taken like it.
  const usual = known.get('green') ?? known.get('white');
  const exposureOf = (pattern: Pattern): number | undefined =>
    known.get(pattern) ?? (['red', 'green', 'blue'].includes(pattern) ? usual : undefined);
  return new Map(PATTERNS.map((pattern) => [pattern, usual && exposureOf(pattern) && exposureOf(pattern)! / usual]));
}

function deadPanel({ sidelight, white }: Readings): Pick<Outcome, 'findings' | 'retake'> {
  const blind = sidelight && white && Math.max(mean(sidelight.colour), mean(white.colour)) < BLIND;
  return blind
    ? { findings: [], retake: [retakeOf('sidelight', 'nothing-seen')] }
    : { findings: [{ kind: 'no-display' }], retake: [] };
}

/** One pass over the photos. It gives up, and returns better assumptions, where a photo shows these to be wrong. */
async function inspectAssuming(
  job: Job,
  assumed: Assumptions,
  corrected: Set<keyof Assumptions>,
): Promise<Outcome | Partial<Assumptions>> {
  const { geometry, stopwatch, shots } = job;
  const calibration = job.capture?.calibration;
  const exposures = exposuresOf(job);
  const examiner = new Examiner(geometry, assumed);
  const detector = new Detector(geometry, calibration, stopwatch);
  const retake: Retake[] = [];
  const mappings: Outcome['mappings'] = new Map();
  for await (const { shot, picture } of readAhead(shots)) {
    stopwatch.lap('await decoding');
    const { pattern } = shot;
    const wide = shot.header.sixteenBits;
    if (wide && mappings.size === 0) assumed.wideScale = Math.max(assumed.wideScale, picture.fullScale);
    if (wide && picture.fullScale > assumed.wideScale) return { wideScale: picture.fullScale };
    if (calibration) mendHotPixels(picture, calibration);
    const frame = { ...picture, fullScale: wide ? assumed.wideScale : picture.fullScale, linear: assumed.linear };
    const placement = examiner.examine(pattern, frame, exposures.get(pattern));
    mappings.set(pattern, placement?.mapping);
    if (placement?.problem) retake.push(retakeOf(pattern, placement.problem.code, placement.problem.params));
    if (pattern === 'white' && !corrected.has('linear') && addsUpOtherwise(examiner.readings))
      return { linear: !assumed.linear };
    if (pattern === 'red' && !corrected.has('deadOnLeft') && examiner.showsDeadOnLeft()) return { deadOnLeft: true };
    const scene = retake.length === 0 && placement && !placement.problem ? { frame, geometry, ...placement } : null;
    if (
      scene &&
      pattern === 'gray' &&
      !corrected.has('upsideDown') &&
      stripesAreReversed({ ...scene, primary: null }, scene.mapping)
    ) {
      return { upsideDown: true };
    }
    stopwatch.lap('register');
    if (scene) detector.add(pattern, scene, exposures.get(pattern), examiner.blackFollowed);
    job.onProgress(mappings.size / (shots.length + 1));
  }
  if (isUnresponsive(examiner.readings)) return { ...deadPanel(examiner.readings), mappings };
  if (detector.blackIsAstray) retake.push(retakeOf('black', 'camera-moved'));
  return { ...(retake.length > 0 ? { findings: [] } : await detector.conclude()), retake, mappings };
}

async function inspectShots(job: Job): Promise<{ outcome: Outcome; assumed: Assumptions }> {
  const { header } = job.shots[0]!;
  const assumed = {
    linear: job.capture?.linear ?? isLinearByDefault(header.sixteenBits),
    upsideDown: false,
    deadOnLeft: false,
    wideScale: 0,
  };
  const corrected = new Set<keyof Assumptions>(job.capture?.linear === undefined ? [] : ['linear']);
  for (;;) {
    const result = await inspectAssuming(job, assumed, corrected);
    if ('retake' in result) return { outcome: result, assumed };
    Object.assign(assumed, result);
    for (const key of Object.keys(result)) corrected.add(key as keyof Assumptions);
  }
}

function compact({ homography, lens }: PhotoMapping): PhotoMapping {
  const short = (value: number): number => Number(value.toPrecision(7));
  const { centreX, centreY, radius, k1, k2 } = lens;
  return {
    homography: homography.map(short),
    lens: { centreX: short(centreX), centreY: short(centreY), radius: short(radius), k1: short(k1), k2: short(k2) },
  };
}

function photoOf({ file, pattern, header, proposed }: Shot, mapping: PhotoMapping | undefined): AnalysedPhoto {
  const placed = mapping?.homography.every(Number.isFinite) ? { mapping: compact(mapping) } : {};
  return {
    name: file.name,
    pattern,
    ...(proposed ? { proposed } : {}),
    width: header.width,
    height: header.height,
    ...placed,
  };
}

/** Analyses one unit on the calling thread, which it keeps busy; only decoding happens elsewhere. */
export async function inspectUnit(
  unit: UnitPhotos,
  onProgress: (fraction: number) => void = () => undefined,
): Promise<Analysis> {
  const started = performance.now();
  const stopwatch = new Stopwatch();
  const assigned = await assignPatterns(unit.photos, unit.geometry, unit.capture?.linear);
  const shots = ORDER.flatMap((pattern) => assigned.shots.filter((shot) => shot.pattern === pattern));
  stopwatch.lap('read headers');
  const complete = assigned.retake.length === 0;
  const calibration = unit.capture?.calibration;
  if (complete && calibration) checkCalibrationFits(calibration, shots[0]!.file.name, shots[0]!.header);
  const inspected = complete ? await inspectShots({ ...unit, shots, stopwatch, onProgress }) : undefined;
  const { mappings, ...measured }: Outcome = inspected?.outcome ?? {
    findings: [],
    retake: assigned.retake,
    mappings: new Map(),
  };
  const { linear, upsideDown } = inspected?.assumed ?? {};
  onProgress(1);
  return {
    ...measured,
    photos: assigned.shots.map((shot) => photoOf(shot, mappings.get(shot.pattern))),
    engine: {
      version: ENGINE_VERSION,
      settings: { ...LIMITS, ...THRESHOLDS, linear, upsideDown, calibrated: !!calibration },
    },
    elapsedMs: Math.round(performance.now() - started),
    stagesMs: stopwatch.stagesMs(),
  };
}
