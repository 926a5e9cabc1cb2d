import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessGuard } from './access.guard.js';
import { SessionController } from './session.controller.js';
import { ShownAccounts } from './shown-accounts.js';
import { TokensController } from './tokens.controller.js';
import { UsersController } from './users.controller.js';

@Module({
  controllers: [SessionController, UsersController, TokensController],
  providers: [{ provide: APP_GUARD, useClass: AccessGuard }, ShownAccounts],
  exports: [ShownAccounts],
})
export class IdentityModule {}
