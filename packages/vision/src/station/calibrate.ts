import { type Calibration, Refusal, type MessageCode } from '@panelgate/contracts';
import { isLinearByDefault, surveyOf } from '../capture/survey.js';
import type { PhotoFile } from '../files/picture.js';
import { readPhoto } from '../files/read-photo.js';
import { planeOf } from '../maths/plane.js';
import { mean, median, roundTo, sum } from '../maths/statistics.js';
import { identityMapping } from '../register/mapping.js';
import { curveOf, type Frame, lightOf, luminanceOf } from '../sampling/frame.js';
import { finely, resample } from '../sampling/resample.js';
import { checkCalibrationFits, mendHotPixels } from './apply.js';

export interface CalibrationRequest {
  /** Taken with the lens capped, at the longest exposure in use. */
  darkFrames: PhotoFile[];
  /** Of an even light that fills the frame, at the focus and aperture in use. */
  flatFields?: PhotoFile[] | undefined;
  /** Whether values are proportional to light. By default 16-bit files are, and 8-bit files are not. */
  linear?: boolean | undefined;
}

/** In linear light. */
const BRIGHTEST_DARK = 0.08;
const HOT = 0.02;
const MOST_HOT_PIXELS = 20_000;
const FLAT_BLOCKS_ACROSS = 48;
const FLAT = { leastLight: 0.05, mostClipped: 0.002, leastGain: 0.3 };

function unfit(code: MessageCode, name: string, words: string): Refusal {
  return new Refusal('invalid', code, `${name} ${words}`, { name });
}

/** The pixels that stand out of a dark frame, each counted once however far demosaicing spread it. */
function hotPixelsOf(frame: Frame, level: number, name: string): Set<number> {
  const { width, channels, data } = frame;
  const curve = curveOf(frame);
  let bar = 0;
  while (lightOf(bar, curve) < level + HOT) bar++;
  const totalAt = (pixel: number): number => sum(data.subarray(Math.max(0, pixel) * channels, (pixel + 1) * channels));
  const around = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  const hot = new Set<number>();
  for (let at = 0; at < data.length; at++) {
    if (data[at]! < bar) continue;
    const pixel = Math.floor(at / channels);
    if (around.every((step) => pixel + step < 0 || totalAt(pixel + step) <= totalAt(pixel))) hot.add(pixel);
    if (hot.size > MOST_HOT_PIXELS)
      throw unfit('dark-frame-noisy', name, 'has too many bright pixels. Cap the lens, and lower the gain.');
  }
  return hot;
}

function evenLightOf(
  frame: Frame,
  darkLevel: number,
  name: string,
): { columns: number; rows: number; gains: number[] } {
  const { colour, clippedShare } = surveyOf(frame);
  if (luminanceOf(colour) < FLAT.leastLight || clippedShare > FLAT.mostClipped) {
    throw unfit(
      'flat-field-exposure',
      name,
      'is too dark or is clipped. Expose the flat field to about half of full scale.',
    );
  }
  const columns = FLAT_BLOCKS_ACROSS;
  const rows = Math.max(2, Math.min(4 * columns, Math.round((columns * frame.height) / frame.width)));
  const [across, down] = [finely(0, frame.width, columns / frame.width), finely(0, frame.height, rows / frame.height)];
  const { planes } = resample(frame, identityMapping(frame), across, down);
  const light = planeOf(
    columns,
    rows,
    (x, y) => luminanceOf(planes.map(({ data }) => data[y * columns + x]!)) - darkLevel,
  );
  const most = Math.max(...light.data);
  const gains = Array.from(light.data, (value) => value / most);
  if (Math.min(...gains) < FLAT.leastGain)
    throw unfit('flat-field-uneven', name, 'is not evenly lit. The light must fill the whole frame.');
  return { columns, rows, gains };
}

/** Learns a station's hot pixels, dark level and fall-off. A hot pixel must show in most of the dark frames. */
export async function calibrateStation({
  darkFrames,
  flatFields = [],
  linear,
}: CalibrationRequest): Promise<Calibration> {
  let calibration: Calibration | undefined;
  const read = async (file: PhotoFile): Promise<Frame> => {
    const picture = await readPhoto(file);
    calibration ??= { version: 1, width: picture.width, height: picture.height, darkLevel: 0, hotPixels: [] };
    checkCalibrationFits(calibration, file.name, picture);
    return { ...picture, linear: linear ?? isLinearByDefault(picture.fullScale > 255) };
  };

  const sightings = new Map<number, number>();
  const levels: number[] = [];
  for (const file of darkFrames) {
    const frame = await read(file);
    const level = mean(surveyOf(frame).colour);
    if (level > BRIGHTEST_DARK)
      throw unfit('dark-frame-lit', file.name, 'is not dark. Take dark frames with the lens capped.');
    levels.push(level);
    for (const pixel of hotPixelsOf(frame, level, file.name)) sightings.set(pixel, (sightings.get(pixel) ?? 0) + 1);
  }
  if (!calibration) throw new Refusal('invalid', 'no-dark-frame', 'Calibration needs at least one dark frame.');
  const { width } = calibration;
  calibration.darkLevel = roundTo(median(levels), 5);
  calibration.hotPixels = [...sightings]
    .filter(([, count]) => count > darkFrames.length / 2)
    .slice(0, MOST_HOT_PIXELS)
    .map(([pixel]) => ({ x: pixel % width, y: Math.floor(pixel / width) }));

  const flats: NonNullable<Calibration['flatField']>[] = [];
  for (const file of flatFields) {
    const frame = await read(file);
    mendHotPixels(frame, calibration);
    flats.push(evenLightOf(frame, calibration.darkLevel, file.name));
  }
  const [first] = flats;
  if (!first) return calibration;
  const gains = first.gains.map((_, at) => roundTo(mean(flats.map((flat) => flat.gains[at]!)), 4));
  return { ...calibration, flatField: { ...first, gains } };
}
