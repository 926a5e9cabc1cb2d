import { Body, Controller, Post } from '@nestjs/common';
import { proseText } from '@panelgate/contracts';
import type { z } from 'zod';
import { type Actor, Allow, Answers, Caller, type Change, Changes, Database, IdParam } from '../../platform/index.js';
import { takeCommonSample } from '../decisions/common-sample.js';
import { decideLot, rulingSchema } from '../decisions/decide-lot.js';
import { disposeRest, restDisposalSchema } from '../decisions/dispose-rest.js';
import { finishSort, sortResultSchema } from '../decisions/finish-sort.js';
import { releaseUrgently, settleHeld, settlementSchema, urgentReleaseSchema } from '../decisions/release-stock.js';
import { reopenLot } from '../decisions/reopen-lot.js';
import { confirmSigners, type Signed, signedSchema, type Signers } from '../lifecycle/signers.js';
import { lotSchema, type LotView, showLot } from './show-lot.js';

const signedRuling = signedSchema.extend(rulingSchema.shape);
const signedReopening = signedSchema.extend({ reason: proseText(2000) });
const signedSortResult = signedSchema.extend(sortResultSchema.shape);
const signedRestDisposal = signedSchema.extend(restDisposalSchema.shape);
const signedUrgentRelease = signedSchema.extend(urgentReleaseSchema.shape);
const signedSettlement = signedSchema.extend(settlementSchema.shape);

@Controller('api/v1/lots/:id')
export class DecisionsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Post('decision')
  @Allow('decide')
  @Answers(lotSchema, 'Sign a decision: accept, reject, accept by concession, sort 100%, or skip', 201)
  decide(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: signedRuling }) body: z.infer<typeof signedRuling>,
  ): Promise<LotView> {
    return this.signed(actor, id, body, (change, signers) => decideLot(change, id, body, signers));
  }

  @Post('reopening')
  @Allow('decide')
  @Answers(lotSchema, 'Sign that a decided lot is reopened', 201)
  reopen(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: signedReopening }) body: z.infer<typeof signedReopening>,
  ): Promise<LotView> {
    return this.signed(actor, id, body, (change, signers) => reopenLot(change, id, body.reason, signers));
  }

  @Post('sort-result')
  @Allow('decide')
  @Answers(lotSchema, 'Sign the result of a 100% sort', 201)
  finishSort(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: signedSortResult }) body: z.infer<typeof signedSortResult>,
  ): Promise<LotView> {
    return this.signed(actor, id, body, (change, signers) => finishSort(change, id, body, signers));
  }

  @Post('stock/disposition')
  @Allow('decide')
  @Answers(
    lotSchema,
    'Sign that the rejected panels of an accepted or sorted lot are returned, reworked or scrapped',
    201,
  )
  disposeRest(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: signedRestDisposal }) body: z.infer<typeof signedRestDisposal>,
  ): Promise<LotView> {
    return this.signed(actor, id, body, (change, signers) => disposeRest(change, id, body, signers));
  }

  @Post('urgent-release')
  @Allow('decide')
  @Answers(lotSchema, 'Sign that some panels are released before the inspection ends', 201)
  releaseUrgently(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: signedUrgentRelease }) body: z.infer<typeof signedUrgentRelease>,
  ): Promise<LotView> {
    return this.signed(actor, id, body, (change, signers) => releaseUrgently(change, id, body, signers));
  }

  @Post('stock/settlement')
  @Allow('decide')
  @Answers(lotSchema, "Sign that a decided lot's panels on hold are released or rejected", 201)
  settle(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: signedSettlement }) body: z.infer<typeof signedSettlement>,
  ): Promise<LotView> {
    return this.signed(actor, id, body, (change, signers) => settleHeld(change, id, body, signers));
  }

  @Post('common-sample')
  @Allow('decide')
  @Answers(lotSchema, "Give all of an open lot's classes one sample size")
  async commonSample(@Caller() actor: Actor, @IdParam() id: string): Promise<LotView> {
    await this.changes.run(actor, (change) => takeCommonSample(change, id));
    return showLot(this.database, id);
  }

  private async signed(
    actor: Actor,
    id: string,
    body: Signed,
    work: (change: Change, signers: Signers) => Promise<unknown>,
  ): Promise<LotView> {
    const signers = await confirmSigners(this.database, actor, body);
    await this.changes.run(actor, (change) => work(change, signers));
    return showLot(this.database, id);
  }
}
