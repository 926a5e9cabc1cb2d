// The plant's own module. It is tiny, so that its photos are too, and has a critical check but no critical AQL.
import { quickCamera, renderUnit } from '@panelgate/simulator';
import { findModule } from '@panelgate/spec-db';
import sharp from 'sharp';

const MODEL = findModule('HDA570C-G');
const SIZE = { columns: 96, rows: 72, activeWidthMm: 34.56, activeHeightMm: 25.92, diagonalInches: 1.7 };
const geometry = { ...MODEL.geometry, ...SIZE };

export const MODULE = 'EXAMPLE-96X72';

/** @type {import('@panelgate/spec-db').ModuleSpec} */
export const SPEC = {
  ...MODEL,
  id: MODULE,
  partNumber: MODULE,
  geometry,
  checks: [
    ...MODEL.checks,
    { id: 'sharp-edge', title: 'Sharp edge', section: '1', class: 'critical', requirement: 'No edge can cut a hand.' },
  ],
};

/** @type {(col: number, row: number) => import('@panelgate/contracts').DotFinding} */
const brightDot = (col, row) => ({ kind: 'bright-dot', col, row, channel: 'G' });

/** Findings that give the named verdict on this module. */
export const FINDINGS = {
  minor: [brightDot(10, 10), brightDot(45, 35), brightDot(80, 60)],
  major: [/** @type {const} */ ({ kind: 'line-defect', orientation: 'vertical', index: 50 })],
  review: [brightDot(10, 10), brightDot(80, 10), brightDot(45, 35), brightDot(10, 60), brightDot(80, 60)].map(
    (dot) => ({ ...dot, weak: true }),
  ),
};

/**
 * Simulated photos of one unit. Their capture.json does not say so, since the plant is to treat its lots as real.
 * @param {number} seed
 * @param {readonly import('@panelgate/simulator').PlantedDefect[]} [defects]
 */
export async function photosOf(seed, defects = []) {
  const files = await renderUnit({ geometry, defects, camera: quickCamera(geometry), seed });
  return Promise.all(
    files.map(async ({ name, bytes }) => ({
      name,
      bytes: name.endsWith('.jpg')
        ? await sharp(bytes).jpeg({ quality: 70, mozjpeg: true, chromaSubsampling: '4:4:4' }).toBuffer()
        : JSON.stringify({ ...JSON.parse(Buffer.from(bytes).toString()), simulated: undefined }),
    })),
  );
}
