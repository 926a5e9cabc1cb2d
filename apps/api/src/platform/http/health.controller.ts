import { Controller, Get } from '@nestjs/common';
import { Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { Database } from '../database/database.js';
import { Open } from './access.js';
import { Answers } from './answers.js';

@Controller('api/health')
export class HealthController {
  constructor(private readonly database: Database) {}

  @Get()
  @Open()
  @Answers(z.object({ status: z.literal('ok') }), 'Whether PanelGate is ready')
  async check(): Promise<{ status: 'ok' }> {
    await this.database.$queryRaw`SELECT 1`.catch(() => {
      throw new Refusal('unavailable', 'database-unreachable', 'The database does not answer.');
    });
    return { status: 'ok' };
  }
}
