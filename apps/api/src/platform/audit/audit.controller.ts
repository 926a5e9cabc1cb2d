import { Controller, Get, Query } from '@nestjs/common';
import { z } from 'zod';
import { Database } from '../database/database.js';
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
});

@Controller('api/v1/audit')
export class AuditController {
  constructor(private readonly database: Database) {}

  @Get()
  @Allow('read')
  @Answers(pageSchema(entrySchema), 'List the audit trail, newest first')
  async list(@Query({ schema: filterSchema }) query: z.infer<typeof filterSchema>): Promise<Page<Entry>> {
    const where = { subject: query.subject, subjectId: query.subjectId, lotId: query.lotId };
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
