import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import type { z } from 'zod';
import {
  type Actor,
  Allow,
  Answers,
  AnswersNothing,
  Caller,
  Changes,
  Database,
  found,
  IdParam,
  type Page,
  pageSchema,
} from '../../platform/index.js';
import { assertAsSeen } from '../decisions/standing.js';
import { confirmSigners, seenSchema, signedSchema } from '../lifecycle/signers.js';
import { disposalSchema, dispose } from '../nonconformances/dispose.js';
import {
  listNonconformances,
  type NonconformanceFilter,
  nonconformanceFilterSchema,
  nonconformanceSchema,
  type NonconformanceView,
} from '../nonconformances/nonconformances.js';

const signedDisposal = signedSchema.extend({ ...disposalSchema.shape, seen: seenSchema });

@Controller('api/v1/nonconformances')
export class NonconformancesController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Get()
  @Allow('read')
  @Answers(pageSchema(nonconformanceSchema), 'List nonconformance reports, newest first')
  list(@Query({ schema: nonconformanceFilterSchema }) filter: NonconformanceFilter): Promise<Page<NonconformanceView>> {
    return listNonconformances(this.database, filter);
  }

  @Post(':id/disposition')
  @Allow('decide')
  @AnswersNothing('Sign a disposition: return, sort, rework, scrap, or use as is')
  async dispose(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: signedDisposal }) body: z.infer<typeof signedDisposal>,
  ): Promise<void> {
    const signers = await confirmSigners(this.database, actor, body);
    await this.changes.run(actor, async (change) => {
      const { lotId } = found(await change.tx.nonconformance.findUnique({ where: { id } }), 'nonconformance');
      await assertAsSeen(change, lotId, body.seen);
      await dispose(change, id, body, signers);
    });
  }
}
