import { Body, Controller, Post } from '@nestjs/common';
import type { Actor } from '../core/actor.js';
import { Changes } from '../core/changes.js';
import { Database } from '../database/database.js';
import { Allow, Caller } from '../http/access.js';
import { Answers } from '../http/answers.js';
import { IdParam } from '../http/params.js';
import { showUnit, unitSchema, type UnitView } from '../units/show-unit.js';
import { type Review, reviewFinding, reviewSchema } from './review-finding.js';

@Controller('api/v1/findings')
export class FindingsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Post(':id/reviews')
  @Allow('inspect', 'lab')
  @Answers(unitSchema, 'Confirm, dismiss or amend a finding, or say whether it shows through the ND filter')
  async review(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: reviewSchema }) body: Review,
  ): Promise<UnitView> {
    return showUnit(this.database, await this.changes.run(actor, (change) => reviewFinding(change, id, body)));
  }
}
