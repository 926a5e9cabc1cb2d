import { Body, Controller, Patch, Post, Req } from '@nestjs/common';
import { proseText } from '@panelgate/contracts';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { PHOTO_LIMITS, queueAnalysis, serialSchema, storePhotos } from '../../inspection/index.js';
import {
  type Actor,
  Allow,
  Answers,
  AnswersNothing,
  ApiConfig,
  Caller,
  Database,
  Files,
  IdParam,
  TakesFiles,
  uploadedFiles,
} from '../../platform/index.js';
import { LabChanges } from '../lab-change.js';
import { OPEN_STATUSES, requireStatus } from '../lab-tests.js';
import { showTest, testSchema, type TestView } from '../requests/show-test.js';
import { MAX_SAMPLES } from '../rules/test-definition.js';
import { openReadOut } from './open-read-out.js';
import {
  type NewRuling,
  newRulingSchema,
  type ReadOutEntry,
  readOutEntrySchema,
  recordReadOut,
  ruleOnReadOut,
} from './record-read-out.js';
import { findSample, renameSample, takeSamples, withdrawSample } from './take-samples.js';

const serialsSchema = z.object({ serials: z.array(serialSchema).min(1).max(MAX_SAMPLES) });
const renamingSchema = z.object({ serial: serialSchema });
const withdrawalSchema = z.object({ reason: proseText(2000) });

@Controller('api/v1/lab')
export class SamplesController {
  constructor(
    private readonly database: Database,
    private readonly lab: LabChanges,
    private readonly files: Files,
    private readonly config: ApiConfig,
  ) {}

  @Post('tests/:id/samples')
  @Allow('lab')
  @Answers(testSchema, "Take units out of the lot's stock as a test's samples", 201)
  async take(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: serialsSchema }) { serials }: z.infer<typeof serialsSchema>,
  ): Promise<TestView> {
    await this.lab.run(actor, (change) => takeSamples(change, id, serials));
    return this.show(id);
  }

  @Patch('samples/:id')
  @Allow('lab')
  @AnswersNothing("Mend a sample's serial before its first read-out")
  rename(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: renamingSchema }) { serial }: z.infer<typeof renamingSchema>,
  ): Promise<void> {
    return this.lab.run(actor, (change) => renameSample(change, id, serial));
  }

  @Post('samples/:id/withdrawal')
  @Allow('lab')
  @AnswersNothing('Take a sample out of a test that has not begun')
  withdraw(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: withdrawalSchema }) { reason }: z.infer<typeof withdrawalSchema>,
  ): Promise<void> {
    return this.lab.run(actor, (change) => withdrawSample(change, id, reason));
  }

  @Post('samples/:id/read-outs')
  @Allow('lab')
  @Answers(testSchema, "Enter a sample's read-out for the stage that its test is at", 201)
  async readOut(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: readOutEntrySchema }) entry: ReadOutEntry,
  ): Promise<TestView> {
    return this.show(await this.lab.run(actor, (change) => recordReadOut(change, id, entry)));
  }

  @Post('samples/:id/photos')
  @Allow('lab')
  @TakesFiles()
  @Answers(testSchema, "Have a unit's folder of photos analysed as a sample's read-out", 202)
  async photograph(@Caller() actor: Actor, @IdParam() id: string, @Req() request: FastifyRequest): Promise<TestView> {
    const { test } = await findSample(this.database, id);
    requireStatus(test, OPEN_STATUSES);
    const set = await storePhotos(this.files, uploadedFiles(request, PHOTO_LIMITS));
    await this.lab.run(actor, async (change) => queueAnalysis(change, (await openReadOut(change, id)).open, set));
    return this.show(test.id);
  }

  @Post('read-outs/:id/ruling')
  @Allow('lab', 'decide')
  @Answers(testSchema, 'Settle a read-out that is in review', 201)
  async rule(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: newRulingSchema }) ruling: NewRuling,
  ): Promise<TestView> {
    return this.show(await this.lab.run(actor, (change) => ruleOnReadOut(change, id, ruling)));
  }

  private show(testId: string): Promise<TestView> {
    return showTest(this.database, testId, this.config.demo);
  }
}
