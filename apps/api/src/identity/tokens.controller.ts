import { Body, Controller, Delete, Get, Post } from '@nestjs/common';
import { z } from 'zod';
import { type Actor, Allow, Answers, AnswersNothing, Caller, Changes, Database, IdParam } from '../platform/index.js';
import {
  createToken,
  type IssuedToken,
  type NewToken,
  newTokenSchema,
  revokeToken,
  showToken,
  tokenSchema,
  type TokenView,
} from './tokens.js';

@Controller('api/v1/tokens')
export class TokensController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Get()
  @Allow('administer')
  @Answers(z.array(tokenSchema), 'List API tokens')
  async list(): Promise<TokenView[]> {
    return (await this.database.apiToken.findMany({ orderBy: { createdAt: 'desc' } })).map(showToken);
  }

  @Post()
  @Allow('administer')
  @Answers(tokenSchema.extend({ secret: z.string() }), 'Create an API token; its secret is shown this once', 201)
  create(@Caller() actor: Actor, @Body({ schema: newTokenSchema }) body: NewToken): Promise<IssuedToken> {
    return this.changes.run(actor, (change) => createToken(change, body));
  }

  @Delete(':id')
  @Allow('administer')
  @AnswersNothing('Revoke an API token')
  revoke(@Caller() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.changes.run(actor, (change) => revokeToken(change, id));
  }
}
