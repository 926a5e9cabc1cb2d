import { Global, Module } from '@nestjs/common';
import { DayOfWork } from './day-of-work.js';
import { DemoSeeds } from './demo-seeds.js';
import { DemoController } from './demo.controller.js';
import { SimulatedLots } from './simulated-lots.js';

@Global()
@Module({
  controllers: [DemoController],
  providers: [DemoSeeds, SimulatedLots, DayOfWork],
  exports: [DemoSeeds, SimulatedLots],
})
export class DemoModule {}
