import { Body, Controller, Get, Header, Put } from '@nestjs/common';
import type { DiskSpace } from '@panelgate/backbone';
import { Registry } from 'prom-client';
import {
  type Actor,
  Allow,
  Answers,
  AnswersFile,
  Caller,
  Changes,
  Database,
  readSettings,
  writeSettings,
} from '../../platform/index.js';
import { RETENTION, type Retention, retentionSchema } from '../retention.js';
import { Metrics } from './metrics.js';
import { diskSchema, systemSchema, SystemStatus, type SystemView } from './system-status.js';

@Controller('api/v1')
export class SystemController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly status: SystemStatus,
    private readonly metrics: Metrics,
  ) {}

  @Get('system')
  @Allow('administer')
  @Answers(systemSchema, 'Read the queue, its failures, the workers, the disk and the last backup')
  system(): Promise<SystemView> {
    return this.status.read();
  }

  @Get('system/disk')
  @Allow('read')
  @Answers(diskSchema, "Read the free space on the data folder's disk")
  disk(): Promise<DiskSpace> {
    return this.status.disk();
  }

  @Get('metrics')
  @Allow('read')
  @Header('content-type', Registry.PROMETHEUS_CONTENT_TYPE)
  @AnswersFile(['text/plain'], 'Read the metrics, for Prometheus')
  scrape(): Promise<string> {
    return this.metrics.text();
  }

  @Get('settings/retention')
  @Allow('read')
  @Answers(retentionSchema, 'Read how long original photos are kept')
  retention(): Promise<Retention> {
    return readSettings(this.database, RETENTION);
  }

  @Put('settings/retention')
  @Allow('administer')
  @Answers(retentionSchema, 'Set how long the original photos of passed units are kept')
  setRetention(@Caller() actor: Actor, @Body({ schema: retentionSchema }) body: Retention): Promise<Retention> {
    return this.changes.run(actor, (change) => writeSettings(change, RETENTION, body));
  }
}
