import { Module } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { Chores } from '../core/chores.js';
import { Database } from '../database/database.js';
import { IdempotencyInterceptor } from './idempotency.interceptor.js';
import { forgetOldKeys } from './requests.js';

const HOUR_MS = 3_600_000;

@Module({ providers: [{ provide: APP_INTERCEPTOR, useClass: IdempotencyInterceptor }] })
export class IdempotencyModule {
  constructor(database: Database, chores: Chores) {
    chores.every(HOUR_MS, 'old idempotency keys', () => forgetOldKeys(database));
  }
}
