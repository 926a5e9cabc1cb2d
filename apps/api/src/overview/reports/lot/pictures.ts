import { centreOf, displayToPhoto, type Finding, type PanelGeometry, type Pattern } from '@panelgate/contracts';
import type { Picture } from '@panelgate/documents';
import { drawFindings, pictureToSharp, readPhoto } from '@panelgate/vision';
import sharp, { type Sharp } from 'sharp';
import { renderPhoto } from '../../../inspection/index.js';
import type { Files } from '../../../platform/index.js';
import { findingText } from './finding-text.js';
import type { DefectiveUnit } from './lot-record.js';

const CLOSE_UPS = 2;
const OWN_PHOTOS = 3;
const PICTURE_PIXELS = 900;
/** The least width of a close-up, in display pixels. */
const CLOSE_UP_SPAN = 16;

function asJpeg(image: Sharp): Promise<Buffer> {
  return image.jpeg({ quality: 88, chromaSubsampling: '4:4:4' }).toBuffer();
}

/** The unit at full size with its judged findings ringed, or null where it was not photographed. */
export async function overlayOf(
  files: Files,
  { evidence, standing }: DefectiveUnit,
  geometry: PanelGeometry,
): Promise<Buffer | null> {
  if (!evidence?.result) return null;
  const analysis = { ...evidence.result, findings: standing.map(({ finding }) => finding) };
  return files.withPaths(
    evidence.photos.map(({ hash }) => hash),
    async (paths) => {
      const photos = evidence.photos.map(({ name }, index) => ({ name, path: paths[index] ?? '' }));
      const image = await drawFindings(analysis, photos, geometry);
      return image && asJpeg(image);
    },
  );
}

function clearestPattern(finding: Finding): Pattern {
  if (finding.kind === 'bright-dot') return 'black';
  if (finding.kind === 'line-defect') return finding.polarity === 'bright' ? 'black' : 'white';
  return finding.kind === 'mura' ? 'gray' : 'white';
}

function spanMm(finding: Finding): number {
  if (finding.kind === 'mura') return 4 * Math.sqrt(finding.areaMm2 ?? 25);
  return 'lengthMm' in finding ? 2 * finding.lengthMm : 0;
}

/** The camera's own pixels around a finding, enlarged without smoothing. */
export async function closeUp(
  files: Files,
  { evidence }: Pick<DefectiveUnit, 'evidence'>,
  finding: Finding,
  geometry: PanelGeometry,
): Promise<Buffer | null> {
  const placed = evidence?.result?.photos.find(({ pattern }) => pattern === clearestPattern(finding));
  const photo = evidence?.photos.find(({ name }) => name === placed?.name);
  const centre = centreOf(finding, geometry);
  if (!placed?.mapping || !photo || !centre) return null;

  const [u, v] = [centre.xMm / geometry.pitchXMm, centre.yMm / geometry.pitchYMm];
  const at = displayToPhoto(placed.mapping, u, v);
  const beside = displayToPhoto(placed.mapping, u + 1, v);
  const span =
    Math.max(CLOSE_UP_SPAN, spanMm(finding) / geometry.pitchXMm) * Math.hypot(beside.x - at.x, beside.y - at.y);
  const [width, height] = [Math.min(placed.width, Math.ceil(span)), Math.min(placed.height, Math.ceil(0.75 * span))];
  const left = Math.max(0, Math.min(placed.width - width, Math.round(at.x - width / 2)));
  const top = Math.max(0, Math.min(placed.height - height, Math.round(at.y - height / 2)));
  const picture = await files.withPaths([photo.hash], ([path = '']) => readPhoto({ name: photo.name, path }));
  return asJpeg(
    pictureToSharp(picture).extract({ left, top, width, height }).resize({ width: 480, kernel: 'nearest' }),
  );
}

/** The whole panel, then the findings that break a limit. */
export async function picturesOf(files: Files, unit: DefectiveUnit, geometry: PanelGeometry): Promise<Picture[]> {
  const pictures: Picture[] = [];
  const small = (bytes: Buffer): Promise<Buffer> =>
    asJpeg(sharp(bytes).resize(PICTURE_PIXELS, PICTURE_PIXELS, { fit: 'inside' }));
  const caption = (number: number): string => {
    const record = unit.standing[number - 1];
    return record ? `${number}. ${findingText(record.finding)}` : '';
  };

  const overlay = await overlayOf(files, unit, geometry);
  if (overlay) pictures.push({ bytes: await small(overlay), caption: 'The panel, with its findings ringed' });
  // One finding of each criterion before a second of any.
  const offending = [0, 1].flatMap((turn) => unit.violations.flatMap(({ findings }) => findings[turn] ?? []));
  for (const index of [...new Set(offending)].slice(0, CLOSE_UPS)) {
    const finding = unit.standing[index]?.finding;
    const bytes = finding && (await closeUp(files, unit, finding, geometry));
    if (bytes) pictures.push({ bytes, caption: `${caption(index + 1)}\nOn the ${clearestPattern(finding)} pattern` });
  }
  for (const { number, hash } of unit.ownPhotos.slice(0, OWN_PHOTOS)) {
    const bytes = await small(await renderPhoto(files, { name: 'photo', hash }, 'preview'));
    pictures.push({ bytes, caption: `${caption(number)}\nThe inspector’s photo` });
  }
  return pictures;
}
