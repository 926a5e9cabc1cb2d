import { Body, Controller, Get, Post, Query, Req, type StreamableFile } from '@nestjs/common';
import {
  type ImportPreview,
  importPreviewSchema,
  type ImportRequest,
  importRequestSchema,
  type ImportResult,
  importResultSchema,
} from '@panelgate/tables';
import type { FastifyRequest } from 'fastify';
import { type Actor, Allow, Answers, AnswersFile, Caller, Changes, Database, download } from '../../platform/index.js';
import { readImport } from './assess-import.js';
import { importLots } from './import-lots.js';
import { previewImport } from './preview-import.js';
import { type LabelQuery, labelQuerySchema, printLabels } from './stock-labels.js';

@Controller('api/v1')
export class ReceivingController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Post('imports/preview')
  @Allow('inspect')
  @Answers(importPreviewSchema, 'Show what importing a CSV or XLSX file of receipts would do')
  preview(@Body({ schema: importRequestSchema }) body: ImportRequest): Promise<ImportPreview> {
    return previewImport(this.database, body);
  }

  @Post('imports')
  @Allow('inspect')
  @Answers(importResultSchema, 'Receive all the new lots of a CSV or XLSX file, or none', 201)
  async import(
    @Caller() actor: Actor,
    @Body({ schema: importRequestSchema }) body: ImportRequest,
  ): Promise<ImportResult> {
    const receipts = await readImport(this.database, body);
    return this.changes.run(actor, (change) => importLots(change, body, receipts));
  }

  @Get('stock-labels')
  @Allow('read')
  @AnswersFile(['application/pdf'], 'Print hold, accepted and rejected labels, as the stock stands')
  async labels(
    @Query({ schema: labelQuerySchema }) query: LabelQuery,
    @Req() request: FastifyRequest,
  ): Promise<StreamableFile> {
    const { title, pdf } = await printLabels(
      this.database,
      query,
      `${request.protocol}://${request.host.slice(0, 260)}`,
    );
    return download(pdf, 'application/pdf', `${title}.pdf`, 'inline');
  }
}
