import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Allow, AnswersFile, Database, Files, IdParam } from '../../platform/index.js';
import { thumbnailOf } from './lot/thumbnail.js';

@Controller('api/v1/units')
export class ThumbnailController {
  /** A crop decodes a whole photo, so a list's crops take turns. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly database: Database,
    private readonly files: Files,
  ) {}

  @Get(':id/thumbnail')
  @Allow('read')
  @AnswersFile(['image/jpeg'], "A small picture of a unit's worst finding; 204 where there is none")
  async thumbnail(@IdParam() id: string, @Res() reply: FastifyReply): Promise<void> {
    const thumbnail = await thumbnailOf(this.database, this.files, id);
    if (!thumbnail) return reply.status(204).send();
    const headers = { etag: `"${thumbnail.version}"`, 'cache-control': 'private, no-cache' };
    if (reply.request.headers['if-none-match']?.endsWith(headers.etag))
      return reply.status(304).headers(headers).send();
    const rendering = this.turn.then(() => thumbnail.render());
    this.turn = rendering.catch(() => undefined);
    const bytes = await rendering;
    return bytes ? reply.headers(headers).type('image/jpeg').send(bytes) : reply.status(204).send();
  }
}
