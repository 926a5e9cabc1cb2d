// What the model reads of the API's answers.
import type { DefectClass, Finding } from '@panelgate/contracts';

export interface ConcernView {
  id: string;
  kind: string;
  unitId: string | null;
  attemptId: string | null;
  answers: string[];
  answer: string | null;
  permission: string;
}

export interface UnitLine {
  id: string;
  serial: string;
  purpose: string;
  verdict: string | null;
  standingDefect: DefectClass | null;
  pendingCount: number;
  analysis: object | null;
}

export const isExcluded = ({ purpose }: UnitLine): boolean => purpose === 'excluded';

export interface UnitView extends UnitLine {
  findings: { id: string; finding: Finding; status: string; missed: boolean }[];
  attempts: { id: string; analysisId: string | null }[];
  analyses: { id: string; status: string }[];
  clearances: { by: string; reason: string }[];
  clearable: boolean;
}

export interface LotView {
  id: string;
  status: 'open' | 'sorting' | 'decided' | 'cancelled';
  resubmissionOf: object | null;
  recommendation: string;
  sampleSize: number;
  unitCount: number;
  units: UnitLine[];
  concerns: ConcernView[];
  stock: { released: number; rejected: number; onHold: number; inLab: number };
  acts: { act: string; refusal: { code: string } | null; needsReason: boolean }[];
  seen: string;
}

export const PLACES = ['held', 'released', 'awaitingDisposition', 'rework', 'returned', 'scrapped', 'lab'] as const;

export type StockView = Record<(typeof PLACES)[number] | 'rejected', number> & {
  movements: { from: string; to: string; quantity: number; reason: string; by: string }[];
};

/** A lot as its page shows it. */
export interface Shown {
  lot: LotView;
  stock: StockView;
}
