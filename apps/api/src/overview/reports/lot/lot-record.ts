import type { ModuleSpec } from '@panelgate/spec-db';
import { specOfRevision } from '../../../catalog/index.js';
import {
  type AnalysisView,
  type Attachments,
  type CorrectionView,
  type FindingRecord,
  listAttachments,
  listCorrections,
  type LotView,
  showLot,
  showStock,
  showUnit,
  type StockView,
  type UnitView,
} from '../../../inspection/index.js';
import type { Clearance, Database, Measurement, Nonconformance, Signature, Tx, Unit } from '../../../platform/index.js';

export interface DefectiveUnit extends UnitView {
  /** The findings that were judged. Reports and overlays number them from 1 in this order. */
  standing: FindingRecord[];
  /** The photos that the verdict rests on. */
  evidence: AnalysisView | undefined;
  /** People's own photos of findings. */
  ownPhotos: { number: number; hash: string }[];
}

/** What the instruments read of one quantity, over the lot's units. */
export type QuantityRange = Pick<Measurement, 'quantity' | 'title' | 'section' | 'class' | 'symbol' | 'min' | 'max'> &
  Record<'count' | 'least' | 'most', number>;

export interface LotRecord {
  quantities: QuantityRange[];
  lot: LotView;
  spec: ModuleSpec;
  stock: StockView;
  corrections: CorrectionView[];
  attachments: Attachments['items'];
  clearances: (Clearance & { unit: Pick<Unit, 'serial'> })[];
  defectives: DefectiveUnit[];
  nonconformances: Nonconformance[];
  signatures: Signature[];
}

async function quantitiesOf(tx: Tx, lotId: string): Promise<QuantityRange[]> {
  const groups = await tx.measurement.groupBy({
    by: ['quantity', 'title', 'section', 'class', 'symbol', 'min', 'max'],
    where: { unit: { lotId, purpose: { in: ['sample', 'sort'] } }, superseded: false, value: { not: null } },
    _count: true,
    _min: { value: true },
    _max: { value: true },
    orderBy: { quantity: 'asc' },
  });
  const rounded = (value: number | null): number => Number(value?.toPrecision(5));
  return groups.map(({ _count, _min, _max, ...limits }) => ({
    ...limits,
    count: _count,
    least: rounded(_min.value),
    most: rounded(_max.value),
  }));
}

/** The newest photos that could be read, unless they missed a defect: then those that showed it. */
export function evidenceOf({ analyses, violations }: UnitView, standing: FindingRecord[]): AnalysisView | undefined {
  const missed = violations
    .flatMap(({ findings }) => findings.flatMap((index) => standing[index] ?? []))
    .find((finding) => finding.missed);
  return analyses.find(({ id, result }) => (missed ? id === missed.analysisId : result?.retake.length === 0));
}

/** From one snapshot, so that a report never mixes the states before and after a change. */
export function readLotRecord(database: Database, lotId: string): Promise<LotRecord> {
  return database.$transaction(
    async (tx) => {
      const lot = await showLot(tx, lotId);
      const photographed = await tx.finding.findMany({
        where: { unit: { lotId }, status: 'standing', photoHash: { not: null } },
        select: { id: true, photoHash: true },
      });
      const hashes = new Map(photographed.map(({ id, photoHash }) => [id, photoHash]));
      const defectives = [];
      for (const { id } of lot.units.filter(({ standingDefect, exclusion }) => standingDefect && !exclusion)) {
        const unit = await showUnit(tx, id);
        const standing = unit.findings.filter(({ status }) => status === 'standing');
        const ownPhotos = standing.flatMap((finding, index) => {
          const hash = hashes.get(finding.id);
          return hash ? [{ number: index + 1, hash }] : [];
        });
        defectives.push({
          ...unit,
          standing,
          ownPhotos,
          evidence: evidenceOf(unit, standing),
        });
      }
      return {
        lot,
        spec: (await specOfRevision(tx, lot.spec.revisionId)).spec,
        stock: await showStock(tx, lotId),
        corrections: await listCorrections(tx, lotId),
        attachments: (await listAttachments(tx, { lotId, unitId: null, nonconformanceId: null })).items,
        clearances: await tx.clearance.findMany({
          where: { unit: { lotId, readout: '' } },
          include: { unit: { select: { serial: true } } },
          orderBy: [{ at: 'asc' }, { id: 'asc' }],
        }),
        defectives,
        quantities: await quantitiesOf(tx, lotId),
        nonconformances: await tx.nonconformance.findMany({ where: { lotId }, orderBy: { number: 'asc' } }),
        signatures: await tx.signature.findMany({
          where: { subject: 'lot', subjectId: lotId },
          orderBy: [{ signedAt: 'asc' }, { id: 'asc' }],
        }),
      };
    },
    { isolationLevel: 'RepeatableRead', maxWait: 30_000, timeout: 120_000 },
  );
}
