import { panelGeometrySchema } from '@panelgate/contracts';
import sharp from 'sharp';
import { specOfRevision } from '../../../catalog/index.js';
import { renderPhoto, showUnit } from '../../../inspection/index.js';
import type { Files, Tx } from '../../../platform/index.js';
import { evidenceOf } from './lot-record.js';
import { closeUp } from './pictures.js';

const WORST_FIRST = ['critical', 'major', 'minor'];
const SIZE = { width: 128, height: 96 };

export interface Thumbnail {
  /** Changes whenever the picture would. */
  version: string;
  /** Null where no photo shows the finding. */
  render(): Promise<Buffer | null>;
}

/** Of the finding behind the worst violation, or else the first open question. */
export async function thumbnailOf(tx: Tx, files: Files, unitId: string): Promise<Thumbnail | null> {
  const unit = await showUnit(tx, unitId);
  const standing = unit.findings.filter(({ status }) => status === 'standing');
  const violations = unit.violations.toSorted((a, b) => WORST_FIRST.indexOf(a.class) - WORST_FIRST.indexOf(b.class));
  const [worst] = [...violations, ...unit.questions].flatMap(({ findings }) =>
    findings.flatMap((index) => standing[index] ?? []),
  );
  if (!worst) return null;
  const evidence = evidenceOf(unit, standing);
  const source = async (): Promise<Buffer | null> => {
    const { photoHash } = await tx.finding.findUniqueOrThrow({ where: { id: worst.id }, select: { photoHash: true } });
    if (photoHash) return renderPhoto(files, { name: 'photo', hash: photoHash }, 'preview');
    if (
      await tx.photo.count({
        where: { id: { in: evidence?.photos.map(({ id }) => id) ?? [] }, droppedAt: { not: null } },
      })
    )
      return null;
    const lot = await tx.lot.findUniqueOrThrow({ where: { id: unit.lotId }, select: { specRevisionId: true } });
    const { spec } = await specOfRevision(tx, lot.specRevisionId);
    return closeUp(files, { evidence }, worst.finding, panelGeometrySchema.parse(spec.geometry));
  };
  return {
    version: `${worst.id}.${evidence?.id ?? ''}`,
    render: async () => {
      const bytes = await source();
      return bytes && sharp(bytes).resize(SIZE).jpeg({ quality: 85, chromaSubsampling: '4:4:4' }).toBuffer();
    },
  };
}
