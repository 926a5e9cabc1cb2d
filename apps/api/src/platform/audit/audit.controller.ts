import { Controller, Get, Query, type StreamableFile } from '@nestjs/common';
import { z } from 'zod';
import { type AuditEntry, Database, type Prisma, type Tx } from '../database/database.js';
import { EXPORTED_AT_ONCE, exportItems, LIST_FORMAT, type ListExport } from '../documents/export-list.js';
import { Allow } from '../http/access.js';
import { Answers } from '../http/answers.js';
import { type Page, pageOf, pageQuerySchema, pageSchema, windowOf } from '../http/paging.js';
import { lookupText } from '../http/params.js';
import { type TrailCheck, verifyTrail } from './trail.js';

const entrySchema = z
  .object({
    seq: z.int(),
    at: z.iso.datetime(),
    actorKind: z.string(),
    actorName: z.string(),
    action: z.string(),
    subject: z.string(),
    subjectId: z.string(),
    lotId: z.string().nullable(),
    details: z.record(z.string(), z.unknown()),
    hash: z.string(),
  })
  .meta({ id: 'AuditEntry' });
type Entry = z.infer<typeof entrySchema>;

const filterSchema = pageQuerySchema.extend({
  subject: lookupText.optional(),
  subjectId: lookupText.optional(),
  lotId: z.uuid().optional(),
  ...LIST_FORMAT,
});

const TRAIL_EXPORT: ListExport<AuditEntry> = {
  name: 'Audit trail',
  fields: (issue) => [
    ['No.', 'integer', (row) => row.seq],
    ['Time', 'datetime', (row) => issue.time(row.at.toISOString())],
    ['Who', 'text', (row) => row.actorName],
    ['Action', 'text', (row) => row.action],
    ['Subject', 'text', (row) => row.subject],
    ['Subject id', 'text', (row) => row.subjectId],
    ['Lot id', 'text', (row) => row.lotId],
    ['Values', 'text', (row) => row.details],
    ['Hash', 'text', (row) => row.hash],
  ],
};

async function* everyEntry(tx: Tx, where: Prisma.AuditEntryWhereInput): AsyncGenerator<AuditEntry> {
  for (let before: number | undefined; ;) {
    const rows = await tx.auditEntry.findMany({
      where: { ...where, seq: { lt: before } },
      orderBy: { seq: 'desc' },
      take: EXPORTED_AT_ONCE,
    });
    yield* rows;
    if (rows.length < EXPORTED_AT_ONCE) return;
    before = rows.at(-1)?.seq;
  }
}

@Controller('api/v1/audit')
export class AuditController {
  constructor(private readonly database: Database) {}

  @Get()
  @Allow('read')
  @Answers(pageSchema(entrySchema), 'List the audit trail, newest first')
  async list(
    @Query({ schema: filterSchema }) query: z.infer<typeof filterSchema>,
  ): Promise<Page<Entry> | StreamableFile> {
    const where = { subject: query.subject, subjectId: query.subjectId, lotId: query.lotId };
    if (query.format !== 'json')
      return exportItems(this.database, query.format, TRAIL_EXPORT, everyEntry(this.database, where));
    const rows = await this.database.auditEntry.findMany({ where, orderBy: { seq: 'desc' }, ...windowOf(query) });
    return pageOf(rows, query, ({ actorId: _actorId, ...row }) => ({
      ...row,
      at: row.at.toISOString(),
      details: JSON.parse(row.details) as Entry['details'],
    }));
  }

  @Get('verification')
  @Allow('administer')
  @Answers(z.object({ entries: z.int(), brokenAt: z.int().nullable() }), "Check the trail's hash chain")
  verify(): Promise<TrailCheck> {
    return verifyTrail(this.database);
  }
}
