import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { AnalysisReport } from '@panelgate/backbone';
import sharp from 'sharp';
import { formOf } from '../../plant/client.js';
import type { Acts, Move, Turn } from '../act.js';
import { flawsAmong } from '../flaws.js';
import type { Person } from '../plant.js';
import type { UnitView } from '../views.js';
import { someSights } from './by-eye.js';
import { isTried, post, someSerial, someUnit } from './moves.js';

const create = { width: 64, height: 48, channels: 3, background: '#fff' } as const;
const PHOTO = { name: 'white.jpg', bytes: await sharp({ create }).jpeg().toBuffer() };
const BROKE_OFF = { code: 'analysis-broke-off', message: 'The analysis broke off.', params: { cause: '' } } as const;
const PATIENCE_MS = 120_000;

/** The worker's report on the unit's newest photos. It goes through the real queue. */
function report(turn: Turn, by: Person, { id, serial, analyses, attempts }: UnitView, share: number): Move {
  const { plant, lot, chance } = turn;
  const analysisId = analyses[0]?.id ?? '';
  const findings = chance(0.1) ? null : someSights(turn, share);
  const analysis = { retake: [], photos: [], engine: { version: 'model', settings: {} }, elapsedMs: 1 };
  const sent: AnalysisReport = findings
    ? { status: 'done', analysisId, analysis: { ...analysis, findings } }
    : { status: 'failed', analysisId, problem: BROKE_OFF };
  return {
    by,
    what: `${serial} ${analysisId} ${JSON.stringify(findings)}`,
    async send() {
      await plant.reports.add(sent);
      for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(5)) {
        const answer = await by.client.send<UnitView>(`/units/${id}`);
        if (answer.body.analyses.find((each) => each.id === analysisId)?.status !== 'queued') return answer;
      }
      throw new Error('The API did not take the report.');
    },
    repeatable: 'ever',
    taken() {
      const attemptId = attempts.find((attempt) => attempt.analysisId === analysisId)?.id ?? '';
      lot.goods.claimByCamera(serial, flawsAmong(findings ?? []), attemptId);
    },
  };
}

/** `share` is how likely the camera is to report each sight. */
function awaitsReport(turn: Turn, by: Person, share: number): Pick<Move, 'refusals' | 'taken'> {
  return {
    refusals: ['lot-frozen', 'lot-exhausted'],
    taken: ({ body }) => void turn.lot.underWay.analysis.push(() => report(turn, by, body as UnitView, share)),
  };
}

function upload(turn: Turn, serial: string, share: number): Move {
  const by = turn.pick(turn.plant.inspectors);
  const tail = turn.chance(0.1) ? 'borrowed' : randomUUID();
  const form = formOf([PHOTO], () => tail);
  const move = post(by, `/lots/${turn.lot.id}/units/${serial}/photos`, form);
  return { ...move, ...awaitsReport(turn, by, share) };
}

export const PHOTOS: Acts = {
  upload: {
    weight: 5,
    plan: (turn) => (isTried(turn, 'record') ? upload(turn, someSerial(turn, 0.2), 0.35) : undefined),
  },
  retake: {
    weight: 14,
    async plan(turn) {
      const unit = await someUnit(
        turn,
        ({ analysis, standingDefect }) => analysis !== null && (standingDefect !== null || turn.chance(0.3)),
      );
      return unit && upload(turn, unit.serial, 0.1);
    },
  },
  'finish an analysis': {
    weight: 14,
    plan: ({ lot: { underWay }, random }) =>
      underWay.analysis.splice(Math.floor(random() * underWay.analysis.length), 1)[0]?.(),
  },
};
