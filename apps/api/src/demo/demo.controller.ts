import { Controller, Post } from '@nestjs/common';
import { z } from 'zod';
import { type Actor, Allow, Answers, Caller } from '../platform/index.js';
import { SimulatedLots } from './simulated-lots.js';

@Controller('api/v1/demo')
export class DemoController {
  constructor(private readonly lots: SimulatedLots) {}

  @Post('lots')
  @Allow('inspect')
  @Answers(
    z.object({ id: z.uuid() }),
    'In the demo plant: receive a simulated lot and photograph its whole sample',
    202,
  )
  async simulateLot(@Caller() actor: Actor): Promise<{ id: string }> {
    return { id: await this.lots.start(actor) };
  }
}
