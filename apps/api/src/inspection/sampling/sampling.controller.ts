import { Body, Controller, Get, Post, Put, Query, type StreamableFile } from '@nestjs/common';
import { lineOfText } from '@panelgate/contracts';
import { z } from 'zod';
import { currentSpec, ensureSupplier } from '../../catalog/index.js';
import { confirmSigner, credentialsSchema } from '../../identity/index.js';
import {
  type Actor,
  Allow,
  Answers,
  Caller,
  Changes,
  Database,
  type Formatted,
  IdParam,
  LIST_FORMAT,
  listOrExport,
  type Page,
  pageSchema,
} from '../../platform/index.js';
import { changeSettings } from './change-settings.js';
import { ensureScheme } from './ensure-scheme.js';
import {
  listSchemes,
  type SchemeFilter,
  schemeFilterSchema,
  SCHEMES_EXPORT,
  type SchemeSummary,
  schemeSummarySchema,
} from './list-schemes.js';
import { drawSchema, type DrawView, showDraw } from './show-draw.js';
import { schemeSchema, type SchemeView, showScheme } from './show-scheme.js';
import { actionRequestSchema, takeAction } from './switching/take-action.js';
import { type SamplingSettings, samplingSettingsSchema } from './terms.js';

const newSchemeSchema = z.object({ supplier: lineOfText(200), module: lineOfText(100) });
const signedActionSchema = credentialsSchema.extend(actionRequestSchema.shape);

@Controller('api/v1')
export class SamplingController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Get('sampling-schemes')
  @Allow('read')
  @Answers(pageSchema(schemeSummarySchema), "List the switching state of each supplier's modules")
  list(
    @Query({ schema: schemeFilterSchema.extend(LIST_FORMAT) }) filter: Formatted<SchemeFilter>,
  ): Promise<Page<SchemeSummary> | StreamableFile> {
    return listOrExport(this.database, filter, listSchemes, SCHEMES_EXPORT);
  }

  @Post('sampling-schemes')
  @Allow('engineer')
  @Answers(schemeSchema, "Find the scheme of a supplier's module, or make it before the first lot")
  async open(
    @Caller() actor: Actor,
    @Body({ schema: newSchemeSchema }) body: z.infer<typeof newSchemeSchema>,
  ): Promise<SchemeView> {
    const { id } = await this.changes.run(actor, async (change) => {
      const { spec } = await currentSpec(change.tx, body.module);
      return ensureScheme(change, (await ensureSupplier(change, body.supplier)).id, spec.id);
    });
    return showScheme(this.database, id);
  }

  @Get('sampling-schemes/:id')
  @Allow('read')
  @Answers(schemeSchema, 'Read a scheme with its settings, switching state and history')
  show(@IdParam() id: string): Promise<SchemeView> {
    return showScheme(this.database, id);
  }

  @Put('sampling-schemes/:id/settings')
  @Allow('engineer')
  @Answers(schemeSchema, 'Choose how further lots are sampled')
  async settings(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: samplingSettingsSchema }) body: SamplingSettings,
  ): Promise<SchemeView> {
    await this.changes.run(actor, (change) => changeSettings(change, id, body));
    return showScheme(this.database, id);
  }

  @Post('sampling-schemes/:id/actions')
  @Allow('engineer')
  @Answers(schemeSchema, 'Sign a switch: approve reduced, report irregular production, tighten, or resume', 201)
  async act(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: signedActionSchema }) body: z.infer<typeof signedActionSchema>,
  ): Promise<SchemeView> {
    const signer = await confirmSigner(this.database, actor, body, 'engineer');
    await this.changes.run(actor, (change) => takeAction(change, id, body, signer));
    return showScheme(this.database, id);
  }

  @Get('lots/:id/draw')
  @Allow('read')
  @Answers(drawSchema, 'List the cartons and positions to pull')
  draw(@IdParam() id: string): Promise<DrawView> {
    return showDraw(this.database, id);
  }
}
