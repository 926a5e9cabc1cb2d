import { Body, Controller, Get, Patch, Post, Put } from '@nestjs/common';
import { z } from 'zod';
import { type Actor, Allow, Answers, Caller, type Change, Changes, Database, IdParam } from '../../platform/index.js';
import { type Holding, holdingSchema, holdStock } from '../stock/hold-stock.js';
import { cancelLot, reasonSchema, reinstateLot } from './cancel-lot.js';
import { type ReceiptChecking, receiptCheckingSchema, recordReceiptCheck } from './check-receipt.js';
import { type Correction, correctionSchema, correctReceipt } from './correct-receipt.js';
import { type CorrectionView, correctionViewSchema, listCorrections } from './list-corrections.js';
import { lotSchema, type LotView, showLot } from './show-lot.js';
import { type Split, splitLot, splitSchema } from './split-lot.js';

@Controller('api/v1/lots/:id')
export class CorrectionsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Patch()
  @Allow('inspect')
  @Answers(lotSchema, "Correct any field of an open lot's receipt; its plans are drawn again if need be")
  correct(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: correctionSchema }) body: Correction,
  ): Promise<LotView> {
    return this.act(actor, id, (change) => correctReceipt(change, id, body));
  }

  @Post('cancellation')
  @Allow('inspect')
  @Answers(lotSchema, 'Cancel a receipt that was booked by mistake; it stays on file')
  cancel(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: reasonSchema }) { reason }: z.infer<typeof reasonSchema>,
  ): Promise<LotView> {
    return this.act(actor, id, (change) => cancelLot(change, id, reason));
  }

  @Post('reinstatement')
  @Allow('inspect')
  @Answers(lotSchema, 'Undo a cancellation')
  reinstate(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: reasonSchema }) { reason }: z.infer<typeof reasonSchema>,
  ): Promise<LotView> {
    return this.act(actor, id, (change) => reinstateLot(change, id, reason));
  }

  @Post('split')
  @Allow('inspect')
  @Answers(
    z.object({ lots: z.array(lotSchema) }),
    'Split a delivery by date code into lots with plans of their own',
    201,
  )
  async split(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: splitSchema }) body: Split,
  ): Promise<{ lots: LotView[] }> {
    const lots = [];
    for (const each of await this.changes.run(actor, (change) => splitLot(change, id, body)))
      lots.push(await showLot(this.database, each));
    return { lots };
  }

  @Put('receipt-check')
  @Allow('inspect')
  @Answers(lotSchema, 'Record the count, the cartons, the certificate and the date codes')
  check(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: receiptCheckingSchema }) body: ReceiptChecking,
  ): Promise<LotView> {
    return this.act(actor, id, (change) => recordReceiptCheck(change, id, body));
  }

  @Post('hold')
  @Allow('inspect')
  @Answers(lotSchema, 'Put released stock back on hold')
  hold(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: holdingSchema }) body: Holding,
  ): Promise<LotView> {
    return this.act(actor, id, (change) => holdStock(change, id, body));
  }

  @Get('corrections')
  @Allow('read')
  @Answers(z.array(correctionViewSchema), 'List what people put right on a lot, oldest first')
  corrections(@IdParam() id: string): Promise<CorrectionView[]> {
    return listCorrections(this.database, id);
  }

  private async act(actor: Actor, id: string, work: (change: Change) => Promise<void>): Promise<LotView> {
    await this.changes.run(actor, work);
    return showLot(this.database, id);
  }
}
