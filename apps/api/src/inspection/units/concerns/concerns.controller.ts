import { Body, Controller, Post } from '@nestjs/common';
import { Changes } from '../../../platform/index.js';
import { type Actor, Allow, Answers, Caller, Database, found, IdParam } from '../../../platform/index.js';
import { answerConcern, type Answering, answeringSchema } from './answer-concern.js';
import { concernSchema, type ConcernView, findConcerns } from './concerns.js';

@Controller('api/v1/concerns')
export class ConcernsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Post(':id/answer')
  @Allow('inspect')
  @Answers(concernSchema, 'Answer a question on a lot or a unit, with a reason')
  async answer(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: answeringSchema }) body: Answering,
  ): Promise<ConcernView> {
    await this.changes.run(actor, (change) => answerConcern(change, id, body));
    return found((await findConcerns(this.database, { where: { id } }))[0], 'question');
  }
}
