import type { Readable } from 'node:stream';
import { centreOf, Refusal } from '@panelgate/contracts';
import { writeCsv } from '@panelgate/tables';
import sharp from 'sharp';
import { type Files, isAgainstSupplier, type Issue, sheetOf } from '../../../platform/index.js';
import { findingText } from './finding-text.js';
import { lotPdf } from './lot-pdf.js';
import type { DefectiveUnit, LotRecord } from './lot-record.js';
import { overlayOf } from './pictures.js';
import { type ZipEntry, zipWithHashes } from './zip-stream.js';

/** A plain ZIP ends at 4 GB and 65,535 files. This leaves room for the overlays. */
const MAX_PHOTO_BYTES = 3 * 2 ** 30;
const MAX_PHOTOS = 50_000;

/** Users' text as one step of a path, on any system. The number keeps alike names apart. */
function safeName(number: number, name: string): string {
  const safe = Array.from(name.replace(/[^\p{L}\p{N}._-]+/gu, '_')).slice(-60);
  return `${String(number).padStart(3, '0')}-${safe.join('').replace(/\.$/, '_')}`;
}

function findingsCsv({ defectives, spec }: LotRecord): Buffer {
  const rows = defectives.flatMap((unit) =>
    unit.standing.map((record, index) => ({ unit, index, centre: centreOf(record.finding, spec.geometry), ...record })),
  );
  const broken = new Map<string, string[]>();
  for (const { violations, standing } of defectives) {
    for (const { title, findings } of violations) {
      for (const id of findings.flatMap((index) => standing[index]?.id ?? []))
        broken.set(id, [...(broken.get(id) ?? []), title]);
    }
  }
  const rounded = (mm: number | undefined): number | undefined => mm && Number(mm.toFixed(3));
  return writeCsv(
    sheetOf('Findings', rows, [
      ['Serial', 'text', ({ unit }) => unit.serial],
      ['Verdict', 'text', ({ unit }) => unit.verdict],
      ['No.', 'integer', ({ index }) => index + 1],
      ['Kind', 'text', ({ finding }) => finding.kind],
      ['Finding', 'text', ({ finding }) => findingText(finding)],
      ['x (mm)', 'number', ({ centre }) => rounded(centre?.xMm)],
      ['y (mm)', 'number', ({ centre }) => rounded(centre?.yMm)],
      ['Criteria broken', 'text', ({ id }) => broken.get(id)?.join('; ')],
      ['Found by', 'text', ({ createdBy }) => createdBy ?? 'Camera'],
      ['Simulated', undefined, ({ unit }) => unit.simulated],
    ]),
  );
}

function readme({ lot, defectives }: LotRecord, { footer }: Issue): string {
  const simulated = lot.simulated || defectives.some((unit) => unit.simulated);
  return [
    `Claim for lot ${lot.lotNumber} of ${lot.spec.partNumber} from ${lot.supplier}${simulated ? ' (SIMULATED DATA)' : ''}`,
    footer,
    '',
    'inspection-report.pdf  The plan, the conditions, each unit, the criteria and the signatures',
    'findings.csv           The findings of each defective unit, numbered as on its overlay',
    "record.json            The lot, its defective units with every review, and the module's specification",
    'units/                 For each photographed defective unit: its original photos, unchanged, and an overlay',
    'SHA256SUMS             Check the files with: sha256sum -c SHA256SUMS',
    '',
  ].join('\r\n');
}

async function* unitEntries(
  files: Files,
  unit: DefectiveUnit,
  folder: string,
  { spec }: LotRecord,
): AsyncGenerator<ZipEntry> {
  for (const [index, { name, hash }] of (unit.evidence?.photos ?? []).entries()) {
    yield { path: `${folder}/originals/${safeName(index + 1, name)}`, content: await files.read(hash), hash };
  }
  for (const { number, hash } of unit.ownPhotos) {
    const extension = await files.withPaths([hash], ([path]) =>
      sharp(path)
        .metadata()
        .then(
          ({ format }) => format,
          () => 'bmp',
        ),
    );
    yield { path: `${folder}/finding-${number}.${extension}`, content: await files.read(hash), hash };
  }
  const overlay = await overlayOf(files, unit, spec.geometry);
  if (overlay) yield { path: `${folder}/overlay.jpg`, content: [overlay] };
}

function assertClaimable({ lot, defectives }: LotRecord): void {
  if (!lot.decision || !isAgainstSupplier(lot.decision.outcome)) {
    throw new Refusal(
      'conflict',
      'nothing-to-claim',
      'A claim needs a lot that is signed as rejected, sorted or conceded.',
    );
  }
  const photos = defectives.flatMap(({ evidence }) => evidence?.photos ?? []);
  if (photos.length > MAX_PHOTOS || photos.reduce((sum, { bytes }) => sum + bytes, 0) > MAX_PHOTO_BYTES) {
    const message = 'The photos of the defective units are over the limit of a claim package: 3 GB or 50,000 files.';
    throw new Refusal('too-large', 'claim-too-large', message);
  }
}

/** Everything that a supplier needs to check a rejection for itself. */
export async function claimPackage(files: Files, record: LotRecord, issue: Issue): Promise<Readable> {
  assertClaimable(record);
  const { lot, spec, defectives } = record;
  const report = await lotPdf(files, record, issue);
  const units = defectives.map(({ standing: _standing, evidence: _evidence, ...unit }) => unit);

  async function* entries(): AsyncGenerator<ZipEntry> {
    yield { path: 'README.txt', content: [Buffer.from(readme(record, issue))] };
    yield { path: 'inspection-report.pdf', content: [report] };
    yield { path: 'findings.csv', content: [findingsCsv(record)] };
    yield { path: 'record.json', content: [Buffer.from(JSON.stringify({ lot, defectives: units, spec }, null, 2))] };
    for (const [index, unit] of defectives.entries()) {
      yield* unitEntries(files, unit, `units/${safeName(index + 1, unit.serial)}`, record);
    }
  }
  return zipWithHashes(entries());
}
