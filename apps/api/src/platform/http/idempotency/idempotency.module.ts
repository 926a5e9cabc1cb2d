import { Module } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { Database } from '../../database/database.js';
import { Scheduler } from '../../scheduler.js';
import { IdempotencyInterceptor } from './idempotency.interceptor.js';
import { forgetOldKeys } from './requests.js';

const HOUR_MS = 3_600_000;

@Module({ providers: [{ provide: APP_INTERCEPTOR, useClass: IdempotencyInterceptor }] })
export class IdempotencyModule {
  constructor(database: Database, scheduler: Scheduler) {
    scheduler.every(HOUR_MS, 'old idempotency keys', () => forgetOldKeys(database));
  }
}
