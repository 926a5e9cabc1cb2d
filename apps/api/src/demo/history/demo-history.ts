import { Injectable } from '@nestjs/common';
import { DateTime } from 'luxon';
import { statusesOf, takeAction } from '../../inspection/index.js';
import { addDays, type Change, Changes, Database } from '../../platform/index.js';
import { openRequest, plantToday, recordAnswer, reviewRequest } from '../../supplier-quality/index.js';
import { DemoSeeds } from '../demo-seeds.js';
import { lotNumberOf, signSimulatedLot, simulateLot } from './simulate-lot.js';
import { type ActionStory, STORIES, type Story } from './stories.js';

/** After the day's work, the rigs and the lab, which a visitor sees first and which take less time. */
const SEED_ORDER = 90;

/** A year of four suppliers' lots, one of whom drifts. */
@Injectable()
export class DemoHistory {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly seeds: DemoSeeds,
  ) {
    seeds.add('supplier-history', SEED_ORDER, async (stopping) => {
      for (const story of STORIES) await this.tell(story, stopping);
    });
  }

  private async tell(story: Story, stopping: AbortSignal): Promise<void> {
    for (let index = 0; index < story.lots && !stopping.aborted; index++) await this.ship(story, index);
    for (const action of story.actions) if (!stopping.aborted) await this.correct(story, action);
    if (!stopping.aborted && story.driftsFrom === undefined) await this.reward(story);
  }

  /** Approves reduced inspection where the switching rules allow it. */
  private async reward({ supplier, module, lastDaysAgo }: Story): Promise<void> {
    const scheme = await this.database.samplingScheme.findFirstOrThrow({
      where: { moduleId: module, supplier: { name: supplier } },
    });
    if (!statusesOf(scheme).some(({ actions }) => actions.includes('approve-reduced'))) return;
    const engineer = await this.seeds.actor('quality-engineer');
    const approval = { action: 'approve-reduced', reason: 'Steady production, and no lot rejected.' } as const;
    const at = DateTime.now()
      .minus({ days: lastDaysAgo - 2 })
      .toJSDate();
    await this.changes.run(engineer, (change) => takeAction(change, scheme.id, approval, engineer), at);
  }

  private async ship(story: Story, index: number): Promise<void> {
    const [inspector, engineer] = [await this.seeds.actor('inspector'), await this.seeds.actor('quality-engineer')];
    const arrival = DateTime.now().minus({ days: story.lastDaysAgo + (story.lots - 1 - index) * story.daysApart });
    const lot =
      (await this.database.lot.findFirst({
        where: { lotNumber: lotNumberOf(story, index), supplier: { name: story.supplier } },
      })) ?? (await this.changes.run(inspector, (change) => simulateLot(change, story, index), arrival.toJSDate()));
    if (lot.decisionId) return;
    const sign = (change: Change): Promise<void> =>
      signSimulatedLot(change, lot.id, engineer, index === story.conceded);
    await this.changes.run(engineer, sign, arrival.plus({ days: 1 }).toJSDate());
  }

  private async correct(story: Story, { lot, problem, answer, ending }: ActionStory): Promise<void> {
    const where = { lot: { lotNumber: lotNumberOf(story, lot) }, withdrawnAt: null, correctiveActions: { none: {} } };
    const report = await this.database.nonconformance.findFirst({ where });
    if (!report) return;
    const engineer = await this.seeds.actor('quality-engineer');
    const after = <Result>(days: number, work: (change: Change) => Promise<Result>): Promise<Result> =>
      this.changes.run(engineer, work, DateTime.fromJSDate(report.openedAt).plus({ days }).toJSDate());

    const id = await after(0, (change) => openRequest(change, { nonconformanceId: report.id, problem }));
    if (ending === 'unanswered') return after(2, (change) => recordAnswer(change, id, answer ?? {}));
    const effectiveFrom = addDays(await plantToday(this.database, report.openedAt), 14);
    await after(9, (change) => recordAnswer(change, id, { ...answer, effectiveFrom, submit: true }));
    await after(10, (change) => reviewRequest(change, id, { step: 'accept' }));
    if (ending !== 'closed') return;
    await after(3 * story.daysApart + 2, (change) => reviewRequest(change, id, { step: 'close', effective: true }));
  }
}
