import { Body, Controller, Post, Req } from '@nestjs/common';
import {
  type AgentOrders,
  agentOrdersSchema,
  type AgentReport,
  agentReportSchema,
  type Preview,
  previewSchema,
} from '@panelgate/contracts';
import type { FastifyRequest } from 'fastify';
import { PHOTO_LIMITS } from '../inspection/index.js';
import {
  type Actor,
  Allow,
  announce,
  Answers,
  AnswersNothing,
  Caller,
  Changes,
  Database,
  Files,
  TakesFiles,
  uploadedFiles,
} from '../platform/index.js';
import { rigOfAgent } from './lock-rig.js';
import { takeReport } from './take-report.js';
import { readDelivery, takeResult } from './take-result.js';

@Controller('api/v1/agent')
export class RigAgentController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly files: Files,
  ) {}

  @Post('report')
  @Allow('rig-agent')
  @Answers(agentOrdersSchema, "Report the bench's state, and fetch its commands")
  report(@Caller() actor: Actor, @Body({ schema: agentReportSchema }) body: AgentReport): Promise<AgentOrders> {
    return this.changes.run(actor, async (change) => takeReport(change, (await rigOfAgent(change.tx, actor)).id, body));
  }

  @Post('results')
  @Allow('rig-agent')
  @TakesFiles()
  @AnswersNothing("Deliver a run's record.json, then its photos; a repeat changes nothing")
  async result(@Caller() actor: Actor, @Req() request: FastifyRequest): Promise<void> {
    const { id } = await rigOfAgent(this.database, actor);
    const delivery = await readDelivery(this.files, uploadedFiles(request, PHOTO_LIMITS));
    await this.changes.run(actor, (change) => takeResult(change, id, delivery));
  }

  @Post('preview')
  @Allow('rig-agent')
  @AnswersNothing("Deliver the camera's preview")
  async preview(@Caller() actor: Actor, @Body({ schema: previewSchema }) preview: Preview): Promise<void> {
    const { id } = await rigOfAgent(this.database, actor);
    await this.database.rig.update({ where: { id }, data: { preview }, select: { id: true } });
    await announce(this.database, { subject: 'rig-preview', id, quiet: true });
  }
}
