import { readFile } from 'node:fs/promises';
import {
  type Calibration,
  calibrationSchema,
  decodeUnicode,
  messageOf,
  parseInput,
  parseJson,
} from '@panelgate/contracts';
import { InstrumentFault } from '../fault.js';

/** Read for each unit, so that a new calibration needs no restart. */
export async function readCalibration(path: string): Promise<Calibration> {
  try {
    return parseInput(calibrationSchema, parseJson(decodeUnicode(await readFile(path), path), path), path);
  } catch (error) {
    throw new InstrumentFault('camera', 'refused', `its calibration cannot be read: ${messageOf(error)}`);
  }
}
