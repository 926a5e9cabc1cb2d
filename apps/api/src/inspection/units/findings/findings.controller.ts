import { Body, Controller, Get, Post, Query, Req, Res, type StreamableFile } from '@nestjs/common';
import { MAX_PHOTO_BYTES } from '@panelgate/vision';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import {
  type Actor,
  Allow,
  Answers,
  AnswersFile,
  Caller,
  Changes,
  Database,
  Files,
  found,
  IdParam,
  TakesFiles,
  uploadedFiles,
} from '../../../platform/index.js';
import { type PhotoQuery, photoQuerySchema, sendPhoto } from '../photos/send-photo.js';
import { storePhotos } from '../photos/store-photos.js';
import { showUnit, unitSchema, type UnitView } from '../show-unit.js';
import { type Review, reviewFinding, reviewSchema } from './review-finding.js';

@Controller('api/v1')
export class FindingsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly files: Files,
  ) {}

  @Post('findings/:id/reviews')
  @Allow('inspect', 'lab')
  @Answers(unitSchema, 'Confirm, dismiss or amend a finding, or say whether it shows through the ND filter')
  async review(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: reviewSchema }) body: Review,
  ): Promise<UnitView> {
    return showUnit(this.database, await this.changes.run(actor, (change) => reviewFinding(change, id, body)));
  }

  @Post('finding-photos')
  @Allow('inspect', 'lab')
  @TakesFiles()
  @Answers(
    z.object({ hash: z.string() }),
    "Store a person's photo of a finding, to name by its hash in `findingPhotos`",
    201,
  )
  async storePhoto(@Req() request: FastifyRequest): Promise<{ hash: string }> {
    const { photos } = await storePhotos(this.files, uploadedFiles(request, { files: 1, bytesEach: MAX_PHOTO_BYTES }));
    return { hash: found(photos[0], 'photo').hash };
  }

  @Get('findings/:id/photo')
  @Allow('read')
  @AnswersFile(['application/octet-stream', 'image/jpeg'], "Fetch a person's photo of a finding")
  async photo(
    @IdParam() id: string,
    @Query({ schema: photoQuerySchema }) query: PhotoQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StreamableFile> {
    const finding = await this.database.finding.findUnique({ where: { id }, select: { photoHash: true } });
    return sendPhoto(this.files, { name: `finding-${id}`, hash: found(finding?.photoHash, 'photo') }, query, reply);
  }
}
