import { Body, Controller, Get, Post, Query, type StreamableFile } from '@nestjs/common';
import { proseText } from '@panelgate/contracts';
import { z } from 'zod';
import {
  type Actor,
  Allow,
  Answers,
  AnswersNothing,
  Caller,
  Changes,
  Database,
  type Formatted,
  found,
  IdParam,
  LIST_FORMAT,
  listOrExport,
  type Page,
  pageSchema,
} from '../../platform/index.js';
import { assertAsSeen } from '../decisions/standing.js';
import { confirmSigners, seenSchema, signedSchema } from '../lifecycle/signers.js';
import { disposalSchema, dispose } from '../nonconformances/dispose.js';
import { bookFailure, type Failure, failureSchema, withdrawFailure } from '../nonconformances/later-failures.js';
import {
  findNonconformances,
  listNonconformances,
  type NonconformanceFilter,
  nonconformanceFilterSchema,
  NONCONFORMANCES_EXPORT,
  nonconformanceSchema,
  type NonconformanceView,
} from '../nonconformances/nonconformances.js';

const signedDisposal = signedSchema.extend({ ...disposalSchema.shape, seen: seenSchema });
const withdrawalSchema = z.object({ reason: proseText(2000) });

@Controller('api/v1/nonconformances')
export class NonconformancesController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Get()
  @Allow('read')
  @Answers(pageSchema(nonconformanceSchema), 'List nonconformance reports, newest first')
  list(
    @Query({ schema: nonconformanceFilterSchema.extend(LIST_FORMAT) }) filter: Formatted<NonconformanceFilter>,
  ): Promise<Page<NonconformanceView> | StreamableFile> {
    return listOrExport(this.database, filter, listNonconformances, NONCONFORMANCES_EXPORT);
  }

  @Post()
  @Allow('inspect')
  @Answers(nonconformanceSchema, 'Book a failure on the line or in the field against its lot', 201)
  async book(@Caller() actor: Actor, @Body({ schema: failureSchema }) body: Failure): Promise<NonconformanceView> {
    const id = await this.changes.run(actor, (change) => bookFailure(change, body));
    return found((await findNonconformances(this.database, { where: { id } }))[0], 'nonconformance');
  }

  @Post(':id/withdrawal')
  @Allow('decide')
  @AnswersNothing('Withdraw a failure that was booked by mistake')
  withdraw(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: withdrawalSchema }) { reason }: z.infer<typeof withdrawalSchema>,
  ): Promise<void> {
    return this.changes.run(actor, (change) => withdrawFailure(change, id, reason));
  }

  @Post(':id/disposition')
  @Allow('decide')
  @AnswersNothing('Sign a disposition, of all that is left or of a part: return, sort, rework, scrap, or use as is')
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
