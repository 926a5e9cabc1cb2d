import { Body, Controller, Get, Post, Put, Query, type StreamableFile } from '@nestjs/common';
import { proseText } from '@panelgate/contracts';
import { z } from 'zod';
import { confirmSigner, credentialsSchema } from '../../identity/index.js';
import {
  type Actor,
  Allow,
  Answers,
  AnswersFile,
  ApiConfig,
  Caller,
  Database,
  download,
  Files,
  type Formatted,
  found,
  IdParam,
  LIST_FORMAT,
  listOrExport,
  type Page,
  pageSchema,
} from '../../platform/index.js';
import { LabChanges } from '../lab-change.js';
import { requestCode } from '../lab-tests.js';
import { renderLabReport } from '../report/lab-report.js';
import { signReport } from '../report/sign-report.js';
import { type Assumptions, assumptionsSchema } from '../rules/analyse-test.js';
import { cancelTest, concludeTest } from './conclude-test.js';
import {
  addTests,
  type NewRequest,
  newRequestSchema,
  type Offer,
  offerSchema,
  offerTests,
  requestTests,
  setAssumptions,
  type TestChoice,
  testChoiceSchema,
} from './request-tests.js';
import {
  LAB_REQUESTS_EXPORT,
  listRequests,
  type RequestFilter,
  requestFilterSchema,
  requestSchema,
  type RequestSummary,
  requestSummarySchema,
  type RequestView,
  showRequest,
} from './show-request.js';
import { analysisViewSchema, showAnalysis, showTest, testSchema, type TestView } from './show-test.js';

const signingSchema = credentialsSchema.extend({ reason: proseText(2000).optional() });
const reasonSchema = z.object({ reason: proseText(2000) });
const poolingSchema = z.object({ pooled: z.enum(['true', 'false']).default('false') });

@Controller('api/v1')
export class RequestsController {
  constructor(
    private readonly database: Database,
    private readonly lab: LabChanges,
    private readonly files: Files,
    private readonly config: ApiConfig,
  ) {}

  @Get('lots/:id/lab-tests')
  @Allow('read')
  @Answers(offerSchema, "The reliability tests of a lot's datasheet, and what the lab lacks for each")
  offer(@IdParam() id: string): Promise<Offer> {
    return offerTests(this.database, id);
  }

  @Get('lab/requests')
  @Allow('read')
  @Answers(pageSchema(requestSummarySchema), 'List requests for reliability tests, newest first')
  list(
    @Query({ schema: requestFilterSchema.extend(LIST_FORMAT) }) filter: Formatted<RequestFilter>,
  ): Promise<Page<RequestSummary> | StreamableFile> {
    return listOrExport(this.database, filter, listRequests, LAB_REQUESTS_EXPORT);
  }

  @Post('lab/requests')
  @Allow('lab', 'engineer')
  @Answers(requestSchema, 'Request reliability tests for a lot', 201)
  async request(@Caller() actor: Actor, @Body({ schema: newRequestSchema }) fields: NewRequest): Promise<RequestView> {
    return this.show(await this.lab.run(actor, (change) => requestTests(change, fields)));
  }

  @Get('lab/requests/:id')
  @Allow('read')
  @Answers(requestSchema, 'A request and its tests')
  show(@IdParam() id: string): Promise<RequestView> {
    return showRequest(this.database, id);
  }

  @Post('lab/requests/:id/tests')
  @Allow('lab', 'engineer')
  @Answers(requestSchema, 'Add tests to a request', 201)
  async extend(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: testChoiceSchema }) choice: TestChoice,
  ): Promise<RequestView> {
    await this.lab.run(actor, (change) => addTests(change, id, choice));
    return this.show(id);
  }

  @Put('lab/requests/:id/assumptions')
  @Allow('lab', 'engineer')
  @Answers(requestSchema, "Set the use conditions and constants of a request's analysis")
  async assume(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: assumptionsSchema }) values: Assumptions,
  ): Promise<RequestView> {
    await this.lab.run(actor, (change) => setAssumptions(change, id, values));
    return this.show(id);
  }

  @Post('lab/requests/:id/signature')
  @Allow('lab', 'decide')
  @Answers(requestSchema, "Sign a request's report, which freezes it", 201)
  async sign(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: signingSchema }) body: z.infer<typeof signingSchema>,
  ): Promise<RequestView> {
    const signer = await confirmSigner(this.database, actor, body, actor.role === 'lab' ? 'lab' : 'decide');
    await this.lab.run(actor, (change) => signReport(change, this.files, id, signer, body.reason));
    return this.show(id);
  }

  @Get('lab/requests/:id/report')
  @Allow('read')
  @AnswersFile(['application/pdf'], 'The report as it was signed, or until then a draft')
  async report(@IdParam() id: string): Promise<StreamableFile> {
    const request = found(await this.database.labRequest.findUnique({ where: { id } }), 'request');
    const { reportHash } = request;
    const pdf = reportHash ? await this.files.read(reportHash) : await renderLabReport(this.database, id, new Date());
    return download(pdf, 'application/pdf', `${requestCode(request)}${reportHash ? '' : ' draft'}.pdf`);
  }

  @Get('lab/tests/:id')
  @Allow('read')
  @Answers(testSchema, 'A test with its runs, samples and read-outs')
  test(@IdParam() id: string): Promise<TestView> {
    return showTest(this.database, id, this.config.demo);
  }

  @Get('lab/tests/:id/analysis')
  @Allow('read')
  @Answers(analysisViewSchema, "What a test shows about life; `pooled` adds the supplier's other lots")
  analysis(
    @IdParam() id: string,
    @Query({ schema: poolingSchema }) { pooled }: z.infer<typeof poolingSchema>,
  ): ReturnType<typeof showAnalysis> {
    return showAnalysis(this.database, id, pooled === 'true');
  }

  @Post('lab/tests/:id/conclusion')
  @Allow('lab')
  @Answers(testSchema, 'Conclude a test from its read-outs; a failure opens a nonconformance', 201)
  async conclude(@Caller() actor: Actor, @IdParam() id: string): Promise<TestView> {
    await this.lab.run(actor, (change) => concludeTest(change, id));
    return this.test(id);
  }

  @Post('lab/tests/:id/cancellation')
  @Allow('lab', 'engineer')
  @Answers(testSchema, 'Cancel a test', 201)
  async cancel(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: reasonSchema }) { reason }: z.infer<typeof reasonSchema>,
  ): Promise<TestView> {
    await this.lab.run(actor, (change) => cancelTest(change, id, reason));
    return this.test(id);
  }
}
