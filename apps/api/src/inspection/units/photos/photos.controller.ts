import { Controller, Get, Param, Post, Query, Req, Res, type StreamableFile } from '@nestjs/common';
import { Refusal } from '@panelgate/contracts';
import { MAX_PHOTO_BYTES } from '@panelgate/vision';
import type { FastifyReply, FastifyRequest } from 'fastify';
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
  type UploadLimits,
} from '../../../platform/index.js';
import { assertState } from '../../lifecycle/transitions.js';
import { openUnit, openUnitAt, serialSchema } from '../open-unit.js';
import { showUnit, unitSchema, type UnitView } from '../show-unit.js';
import { assertMayWorkOn } from '../unit-access.js';
import { queueAnalysis } from './queue-analysis.js';
import { type PhotoQuery, photoQuerySchema, sendUnitPhoto } from './send-photo.js';
import { storePhotos } from './store-photos.js';

export const PHOTO_LIMITS: UploadLimits = { files: 40, bytesEach: MAX_PHOTO_BYTES };

@Controller('api/v1')
export class PhotosController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly files: Files,
  ) {}

  @Post('lots/:id/units/:serial/photos')
  @Allow('inspect')
  @TakesFiles()
  @Answers(unitSchema, "Store the files of a unit's folder and queue their analysis; makes the unit if it is new", 202)
  async upload(
    @Caller() actor: Actor,
    @IdParam() lotId: string,
    @Param('serial', { schema: serialSchema }) serial: string,
    @Req() request: FastifyRequest,
  ): Promise<UnitView> {
    // Checked again under the lock; this spares storing what would be refused.
    const lot = found(await this.database.lot.findUnique({ where: { id: lotId } }), 'lot');
    assertState('record', lot);
    const set = await storePhotos(this.files, uploadedFiles(request, PHOTO_LIMITS));
    const id = await this.changes.run(actor, async (change) => {
      const open = await openUnitAt(change, { lotId, serial });
      await queueAnalysis(change, open, set);
      return open.unit.id;
    });
    return showUnit(this.database, id);
  }

  @Post('units/:id/analyses')
  @Allow('inspect', 'lab')
  @Answers(unitSchema, "Analyse a unit's photos again, as after a failure", 202)
  async again(@Caller() actor: Actor, @IdParam() id: string): Promise<UnitView> {
    await this.changes.run(actor, async (change) => {
      const open = await openUnit(change.tx, id);
      assertMayWorkOn(actor, open.unit);
      if (!open.unit.analysisId) throw new Refusal('conflict', 'not-photographed', 'This unit has no photos.');
      await queueAnalysis(change, open, { photos: [] });
    });
    return showUnit(this.database, id);
  }

  @Get('photos/:id')
  @Allow('read')
  @AnswersFile(['application/octet-stream', 'image/jpeg'], 'Fetch a photo as it was stored, or as an upright JPEG')
  async photo(
    @IdParam() id: string,
    @Query({ schema: photoQuerySchema }) query: PhotoQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StreamableFile> {
    const photo = found(await this.database.photo.findUnique({ where: { id } }), 'photo');
    return sendUnitPhoto(this.database, this.files, photo, query, reply);
  }
}
