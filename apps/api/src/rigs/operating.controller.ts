import { Body, Controller, Delete, Post, Put } from '@nestjs/common';
import { z } from 'zod';
import {
  type Actor,
  Allow,
  Answers,
  AnswersNothing,
  Caller,
  Changes,
  Database,
  IdParam,
  lookupText,
} from '../platform/index.js';
import { commandByHand, type HandCommand, handCommandSchema, powerByHand } from './by-hand.js';
import { stopRig } from './commands.js';
import { releaseRig, takeRig } from './hold.js';
import { runSchema, type RunView, showRun } from './show-run.js';
import { type RunRequest, runRequestSchema, startRun } from './start-run.js';

const powerSchema = z.object({ module: lookupText });
const presenceSchema = z.object({ manual: z.boolean() });

@Controller('api/v1/rigs/:id')
export class OperatingController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Post('runs')
  @Allow('inspect', 'lab')
  @Answers(runSchema, 'Take the rig, and run the unit in its fixture', 202)
  async start(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: runRequestSchema }) body: RunRequest,
  ): Promise<RunView> {
    return showRun(this.database, await this.changes.run(actor, (change) => startRun(change, id, body)));
  }

  @Post('stop')
  @Allow('inspect', 'lab')
  @AnswersNothing('Power the panel down, whoever holds the rig')
  stop(@Caller() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.changes.run(actor, (change) => stopRig(change, id));
  }

  @Post('power')
  @Allow('inspect', 'lab')
  @AnswersNothing('Take the rig, and power a panel for manual control; it stays on while presence is posted')
  power(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: powerSchema }) body: z.infer<typeof powerSchema>,
  ): Promise<void> {
    return this.changes.run(actor, (change) => powerByHand(change, id, body.module));
  }

  @Post('commands')
  @Allow('inspect', 'lab')
  @AnswersNothing(
    "Check connections, show a pattern, adjust a rail, take a preview or answer; the rig's state tells how it went",
  )
  command(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: handCommandSchema }) body: HandCommand,
  ): Promise<void> {
    return this.changes.run(actor, (change) => commandByHand(change, id, body));
  }

  @Put('hold')
  @Allow('inspect', 'lab')
  @AnswersNothing('Take the rig')
  async take(@Caller() actor: Actor, @IdParam() id: string): Promise<void> {
    await this.changes.run(actor, (change) => takeRig(change, id));
  }

  @Delete('hold')
  @Allow('inspect', 'lab')
  @AnswersNothing('Let go of the rig, which also stops it')
  release(@Caller() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.changes.run(actor, (change) => releaseRig(change, id));
  }

  @Post('presence')
  @Allow('inspect', 'lab')
  @AnswersNothing("Say that the holder's page is still open; once a second under manual control")
  async presence(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: presenceSchema }) body: z.infer<typeof presenceSchema>,
  ): Promise<void> {
    const now = new Date();
    const data = { holderSeenAt: now, ...(body.manual && { manualSeenAt: now }) };
    await this.database.rig.updateMany({ where: { id, holderId: actor.id }, data });
  }
}
