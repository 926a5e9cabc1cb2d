import { Injectable } from '@nestjs/common';
import { Database, Prisma, Scheduler, systemActor } from '../../platform/index.js';
import { HOUR_MS, LabChanges, MINUTE_MS, readLabClock } from '../lab-change.js';
import { settlePlan } from './replan.js';

const LOOK_EVERY_MS = 10 * MINUTE_MS;
/** Until then a task shows as overdue. */
const GRACE_MS = HOUR_MS;

/** Moves the plan on when a loading or an unloading did not happen, so that its dates stay true. */
@Injectable()
export class OverdueWork {
  constructor(database: Database, lab: LabChanges, scheduler: Scheduler) {
    scheduler.every(LOOK_EVERY_MS, 'overdue lab work', async () => {
      const missed = { lt: new Date((await readLabClock(database)).now.getTime() - GRACE_MS) };
      const notLoaded = {
        state: 'planned',
        loadAt: missed,
        tests: { every: { pin: { equals: Prisma.DbNull } } },
      } as const;
      const overdue = await database.labBooking.count({
        where: { OR: [notLoaded, { state: 'running', freeAt: missed }] },
      });
      if (overdue > 0) await lab.run(systemActor('Lab planner'), (change) => settlePlan(change, 'overdue work'));
    });
  }
}
