import { Body, Controller, Get, Post, Query, Req, type StreamableFile } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import {
  type Actor,
  Allow,
  Answers,
  AnswersFile,
  AnswersNothing,
  Caller,
  Changes,
  Database,
  download,
  Files,
  found,
  IdParam,
  storeUpload,
  TakesFiles,
} from '../../platform/index.js';
import { checkPhoto, renderPhoto } from '../units/photos/render-photo.js';
import {
  assertRoomOnLot,
  type Attachments,
  attachmentsSchema,
  attachToLot,
  type Holder,
  listAttachments,
  withdrawAttachment,
} from './attachments.js';
import { reasonSchema } from './cancel-lot.js';

const viewQuerySchema = z.object({
  /** For a photo: an upright JPEG that any browser shows. */ size: z.literal('preview').optional(),
});

@Controller('api/v1')
export class AttachmentsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly files: Files,
  ) {}

  @Get('lots/:id/attachments')
  @Allow('read')
  @Answers(attachmentsSchema, "List a lot's photos and documents")
  async ofLot(@IdParam() id: string): Promise<Attachments> {
    return listAttachments(this.database, await this.lot(id));
  }

  @Post('lots/:id/attachments')
  @Allow('inspect')
  @TakesFiles()
  @Answers(attachmentsSchema, 'Attach up to 10 photos or documents of 25 MB each to a lot', 201)
  async toLot(@Caller() actor: Actor, @IdParam() id: string, @Req() request: FastifyRequest): Promise<Attachments> {
    return this.attach(actor, await this.lot(id), request);
  }

  @Get('units/:id/attachments')
  @Allow('read')
  @Answers(attachmentsSchema, "List a unit's photos and documents")
  async ofUnit(@IdParam() id: string): Promise<Attachments> {
    return listAttachments(this.database, await this.unit(id));
  }

  @Post('units/:id/attachments')
  @Allow('inspect')
  @TakesFiles()
  @Answers(attachmentsSchema, 'Attach up to 10 photos or documents of 25 MB each to a unit', 201)
  async toUnit(@Caller() actor: Actor, @IdParam() id: string, @Req() request: FastifyRequest): Promise<Attachments> {
    return this.attach(actor, await this.unit(id), request);
  }

  @Get('nonconformances/:id/attachments')
  @Allow('read')
  @Answers(attachmentsSchema, "List a nonconformance's photos and documents")
  async ofNonconformance(@IdParam() id: string): Promise<Attachments> {
    return listAttachments(this.database, await this.nonconformance(id));
  }

  @Post('nonconformances/:id/attachments')
  @Allow('inspect')
  @TakesFiles()
  @Answers(attachmentsSchema, 'Attach up to 10 photos or documents of 25 MB each to a nonconformance', 201)
  async toNonconformance(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Req() request: FastifyRequest,
  ): Promise<Attachments> {
    return this.attach(actor, await this.nonconformance(id), request);
  }

  @Get('attachments/:id')
  @Allow('read')
  @AnswersFile(
    ['application/octet-stream', 'image/jpeg'],
    'Fetch an attachment as it was stored, or a preview of a photo',
  )
  async fetch(
    @IdParam() id: string,
    @Query({ schema: viewQuerySchema }) { size }: z.infer<typeof viewQuerySchema>,
  ): Promise<StreamableFile> {
    const file = found(await this.database.attachment.findUnique({ where: { id } }), 'attachment');
    // The original is always a download, so that a browser never runs what someone has uploaded.
    if (!size) return download(await this.files.read(file.hash), 'application/octet-stream', file.name);
    await this.files.withPaths([file.hash], ([path = '']) => checkPhoto({ name: file.name, path }));
    return download(await renderPhoto(this.files, file, size), 'image/jpeg', `${file.name}.jpg`, 'inline');
  }

  @Post('attachments/:id/withdrawal')
  @Allow('inspect')
  @AnswersNothing('Mark an attachment as not belonging here; the file stays')
  withdraw(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: reasonSchema }) { reason }: z.infer<typeof reasonSchema>,
  ): Promise<void> {
    return this.changes.run(actor, (change) => withdrawAttachment(change, id, reason));
  }

  private async attach(actor: Actor, holder: Holder, request: FastifyRequest): Promise<Attachments> {
    const stored = await storeUpload(this.files, request, (adding) =>
      assertRoomOnLot(this.database, holder.lotId, adding),
    );
    await this.changes.run(actor, (change) => attachToLot(change, holder, stored));
    return listAttachments(this.database, holder);
  }

  private async lot(id: string): Promise<Holder> {
    const lot = found(await this.database.lot.findUnique({ where: { id }, select: { id: true } }), 'lot');
    return { lotId: lot.id, unitId: null, nonconformanceId: null };
  }

  private async unit(id: string): Promise<Holder> {
    const unit = found(
      await this.database.unit.findUnique({ where: { id }, select: { id: true, lotId: true } }),
      'unit',
    );
    return { lotId: unit.lotId, unitId: unit.id, nonconformanceId: null };
  }

  private async nonconformance(id: string): Promise<Holder> {
    const report = found(await this.database.nonconformance.findUnique({ where: { id } }), 'nonconformance');
    return { lotId: report.lotId, unitId: null, nonconformanceId: report.id };
  }
}
