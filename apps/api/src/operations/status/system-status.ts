import { Injectable } from '@nestjs/common';
import { type DiskSpace, diskSpace } from '@panelgate/backbone';
import { sentenceSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { AnalysisQueue } from '../../inspection/index.js';
import { ApiConfig, Database, type Prisma, readSettings, Scheduler } from '../../platform/index.js';
import { LAST_BACKUP, lastBackupSchema } from '../backup/last-backup.js';

const SHOWN = 50;
const WATCH_DISK_MS = 10 * 60_000;

export const diskSchema = z
  .object({ freeBytes: z.number(), totalBytes: z.number(), state: z.enum(['ok', 'low', 'full']) })
  .meta({ id: 'Disk' });

const failureSchema = z.object({
  unitId: z.uuid(),
  serial: z.string(),
  lotNumber: z.string(),
  at: z.iso.datetime(),
  problem: sentenceSchema,
});

export const systemSchema = z
  .object({
    queue: z.object({
      backend: z.enum(['postgres', 'redis']),
      reachable: z.boolean(),
      waiting: z.int(),
      running: z.int(),
      oldestQueuedAt: z.iso.datetime().nullable(),
    }),
    /** Each as `host/process`. */
    workers: z.array(z.string()),
    /** Units whose newest analysis failed, and that can still be changed. The newest 50 are listed. */
    failed: z.object({ count: z.int(), items: z.array(failureSchema) }),
    /** Background work that has failed and is being tried again. */
    retrying: z.array(z.object({ topic: z.string(), count: z.int(), lastError: z.string() })),
    disk: diskSchema,
    photoStore: z.enum(['folder', 's3']),
    lastBackup: lastBackupSchema.nullable(),
  })
  .meta({ id: 'System' });
export type SystemView = z.infer<typeof systemSchema>;

const FAILED: Prisma.AnalysisWhereInput = {
  status: 'failed',
  newestOf: { OR: [{ purpose: 'readout' }, { lot: { status: { in: ['open', 'sorting'] } } }] },
};

@Injectable()
export class SystemStatus {
  constructor(
    private readonly database: Database,
    private readonly config: ApiConfig,
    private readonly analyses: AnalysisQueue,
    scheduler: Scheduler,
  ) {
    scheduler.every(WATCH_DISK_MS, 'disk space', async () => {
      const disk = await this.disk();
      if (disk.state !== 'ok') config.logger.warn(disk, 'the data disk is nearly full');
    });
  }

  disk(): Promise<DiskSpace> {
    return diskSpace(this.config.services.dataDir, this.config.services.reserveBytes);
  }

  async read(): Promise<SystemView> {
    const { redisUrl, s3 } = this.config.services;
    const workers = await this.analyses.workers();
    return {
      queue: { backend: redisUrl ? 'redis' : 'postgres', reachable: workers !== null, ...(await this.depth()) },
      workers: workers ?? [],
      failed: await this.failed(),
      retrying: await this.retrying(),
      disk: await this.disk(),
      photoStore: s3 ? 's3' : 'folder',
      lastBackup: lastBackupSchema.safeParse(await readSettings(this.database, LAST_BACKUP)).data ?? null,
    };
  }

  /** From the records, which are right even while the queue is away. */
  private async depth(): Promise<Pick<SystemView['queue'], 'waiting' | 'running' | 'oldestQueuedAt'>> {
    const { analysis } = this.database;
    const queued = await analysis.aggregate({ where: { status: 'queued' }, _count: true, _min: { queuedAt: true } });
    return {
      waiting: queued._count,
      running: await analysis.count({ where: { status: 'running' } }),
      oldestQueuedAt: queued._min.queuedAt?.toISOString() ?? null,
    };
  }

  private async failed(): Promise<SystemView['failed']> {
    const unit = { select: { serial: true, lot: { select: { lotNumber: true } } } };
    const rows = await this.database.analysis.findMany({
      where: FAILED,
      select: { unitId: true, queuedAt: true, problem: true, unit },
      orderBy: { queuedAt: 'desc' },
      take: SHOWN,
    });
    const items = rows.map((row) =>
      failureSchema.parse({ ...row, ...row.unit, ...row.unit.lot, at: row.queuedAt.toISOString() }),
    );
    return { count: await this.database.analysis.count({ where: FAILED }), items };
  }

  private async retrying(): Promise<SystemView['retrying']> {
    const groups = await this.database.outboxMessage.groupBy({
      by: ['topic'],
      where: { lastError: { not: null } },
      _count: true,
      _max: { lastError: true },
    });
    return groups.map(({ topic, _count, _max }) => ({ topic, count: _count, lastError: _max.lastError ?? '' }));
  }
}
