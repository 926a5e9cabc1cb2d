import { Body, Controller, Get, Header, Patch, Post, Query, Req, type StreamableFile } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import {
  Answers,
  AnswersFile,
  type Change,
  Changes,
  Database,
  Files,
  IdParam,
  Open,
  TakesFiles,
} from '../../platform/index.js';
import { type Answer, answerSchema, recordAnswer } from './answer.js';
import { attach, sendAttachment, storeAttachments } from './attachments.js';
import { followLink } from './links.js';
import { type SharedRequest, sharedRequestSchema, showToSupplier } from './show-request.js';

const linkSchema = z.object({ token: z.string().max(200) });
type Link = z.infer<typeof linkSchema>;

/** All that an outsider can reach. No route takes a request's id: the link's secret alone picks it. */
@Controller('api/v1/supplier-link')
export class SupplierLinkController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly files: Files,
  ) {}

  @Get()
  @Open()
  @Header('cache-control', 'no-store')
  @Answers(sharedRequestSchema, "Read the request that a supplier's link opens")
  async show(@Query({ schema: linkSchema }) { token }: Link): Promise<SharedRequest> {
    const now = new Date();
    return showToSupplier(this.database, (await followLink(this.database, token, now)).request, now);
  }

  @Patch('answer')
  @Open()
  @Answers(sharedRequestSchema, "Save or submit the supplier's answer")
  answer(
    @Query({ schema: linkSchema }) link: Link,
    @Body({ schema: answerSchema }) body: Answer,
  ): Promise<SharedRequest> {
    return this.changed(link, (change, id) => recordAnswer(change, id, body));
  }

  @Post('attachments')
  @Open()
  @TakesFiles()
  @Answers(sharedRequestSchema, "Attach the supplier's files", 201)
  async upload(@Query({ schema: linkSchema }) link: Link, @Req() upload: FastifyRequest): Promise<SharedRequest> {
    const { request } = await followLink(this.database, link.token, new Date());
    const stored = await storeAttachments(this.database, this.files, request, upload);
    return this.changed(link, (change, id) => attach(change, id, stored, true));
  }

  @Get('attachments/:id')
  @Open()
  @Header('cache-control', 'no-store')
  @AnswersFile(['application/octet-stream'], 'Fetch an attachment that is shared with the supplier')
  async attachment(@Query({ schema: linkSchema }) { token }: Link, @IdParam() id: string): Promise<StreamableFile> {
    const { request } = await followLink(this.database, token, new Date());
    return sendAttachment(this.database, this.files, { id, requestId: request.id, shared: true });
  }

  private async changed(
    link: Link,
    work: (change: Change, requestId: string) => Promise<void>,
  ): Promise<SharedRequest> {
    const { request, actor } = await followLink(this.database, link.token, new Date());
    await this.changes.run(actor, (change) => work(change, request.id));
    return this.show(link);
  }
}
