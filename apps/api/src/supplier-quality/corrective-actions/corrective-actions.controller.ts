import { Body, Controller, Delete, Get, Patch, Post, Query, Req, type StreamableFile } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import {
  type Actor,
  Allow,
  Answers,
  AnswersFile,
  AnswersNothing,
  Caller,
  type Change,
  Changes,
  Database,
  download,
  Files,
  type Formatted,
  IdParam,
  issuedBy,
  LIST_FORMAT,
  listOrExport,
  type Page,
  pageSchema,
  PDF_TYPE,
  TakesFiles,
} from '../../platform/index.js';
import { type Answer, answerSchema, recordAnswer } from './answer.js';
import { attach, sendAttachment, storeAttachments } from './attachments.js';
import { createLink, type MadeLink, madeLinkSchema, newLinkSchema, revokeLink } from './links.js';
import {
  ACTIONS_EXPORT,
  listRequests,
  type RequestFilter,
  requestFilterSchema,
  type RequestSummary,
  requestSummarySchema,
} from './list-requests.js';
import {
  changeTerms,
  listOwners,
  type NewRequest,
  newRequestSchema,
  openRequest,
  type Owner,
  ownerSchema,
  type Terms,
  termsSchema,
} from './open-request.js';
import { requestPdf } from './request-pdf.js';
import { findRequest } from './request.js';
import { type Review, reviewRequest, reviewSchema } from './review.js';
import { requestSchema, type RequestView, showRequest } from './show-request.js';

const sharingSchema = z.object({ shared: z.enum(['true', 'false']).default('false') });

@Controller('api/v1/corrective-actions')
export class CorrectiveActionsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly files: Files,
  ) {}

  @Get()
  @Allow('read')
  @Answers(pageSchema(requestSummarySchema), 'List corrective actions, newest first')
  list(
    @Query({ schema: requestFilterSchema.extend(LIST_FORMAT) }) filter: Formatted<RequestFilter>,
  ): Promise<Page<RequestSummary> | StreamableFile> {
    return listOrExport(this.database, filter, (tx, page) => listRequests(tx, page, new Date()), ACTIONS_EXPORT);
  }

  @Get('owners')
  @Allow('engineer')
  @Answers(z.array(ownerSchema), 'List the people who can own a corrective action')
  owners(): Promise<Owner[]> {
    return listOwners(this.database);
  }

  @Post()
  @Allow('engineer')
  @Answers(requestSchema, 'Request a corrective action for a nonconformance', 201)
  async open(@Caller() actor: Actor, @Body({ schema: newRequestSchema }) body: NewRequest): Promise<RequestView> {
    return this.show(await this.changes.run(actor, (change) => openRequest(change, body)));
  }

  @Get(':id')
  @Allow('read')
  @Answers(requestSchema, 'Read a corrective action, with its check against the next lots')
  async show(@IdParam() id: string): Promise<RequestView> {
    return showRequest(this.database, await findRequest(this.database, id), new Date());
  }

  @Get(':id/report')
  @Allow('read')
  @AnswersFile([PDF_TYPE], 'Fetch a corrective action as an 8D report')
  async report(@IdParam() id: string): Promise<StreamableFile> {
    const request = await this.show(id);
    return download(await requestPdf(request, await issuedBy(this.database)), PDF_TYPE, `SCAR-${request.number}.pdf`);
  }

  @Patch(':id')
  @Allow('engineer')
  @Answers(requestSchema, 'Change the problem, the owner or the due dates')
  amend(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: termsSchema }) body: Terms,
  ): Promise<RequestView> {
    return this.changed(actor, id, (change) => changeTerms(change, id, body));
  }

  @Patch(':id/answer')
  @Allow('engineer')
  @Answers(requestSchema, "Enter the supplier's answer for it")
  answer(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: answerSchema }) body: Answer,
  ): Promise<RequestView> {
    return this.changed(actor, id, (change) => recordAnswer(change, id, body));
  }

  @Post(':id/review')
  @Allow('engineer')
  @Answers(requestSchema, 'Accept the answer, send it back, close the request or cancel it')
  review(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: reviewSchema }) body: Review,
  ): Promise<RequestView> {
    return this.changed(actor, id, (change) => reviewRequest(change, id, body));
  }

  @Post(':id/links')
  @Allow('engineer')
  @Answers(madeLinkSchema, 'Make a link through which the supplier answers', 201)
  link(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: newLinkSchema }) { days }: z.infer<typeof newLinkSchema>,
  ): Promise<MadeLink> {
    return this.changes.run(actor, (change) => createLink(change, id, days));
  }

  @Delete(':id/links/:linkId')
  @Allow('engineer')
  @AnswersNothing("Revoke a supplier's link")
  revoke(@Caller() actor: Actor, @IdParam() id: string, @IdParam('linkId') linkId: string): Promise<void> {
    return this.changes.run(actor, (change) => revokeLink(change, id, linkId));
  }

  @Post(':id/attachments')
  @Allow('engineer')
  @TakesFiles()
  @Answers(requestSchema, 'Attach files, which the supplier sees only if they are shared', 201)
  async upload(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Query({ schema: sharingSchema }) { shared }: z.infer<typeof sharingSchema>,
    @Req() upload: FastifyRequest,
  ): Promise<RequestView> {
    const stored = await storeAttachments(this.database, this.files, await findRequest(this.database, id), upload);
    return this.changed(actor, id, (change) => attach(change, id, stored, shared === 'true'));
  }

  @Get(':id/attachments/:fileId')
  @Allow('read')
  @AnswersFile(['application/octet-stream'], 'Fetch an attachment')
  attachment(@IdParam() requestId: string, @IdParam('fileId') id: string): Promise<StreamableFile> {
    return sendAttachment(this.database, this.files, { id, requestId });
  }

  private async changed(actor: Actor, id: string, work: (change: Change) => Promise<void>): Promise<RequestView> {
    await this.changes.run(actor, work);
    return this.show(id);
  }
}
