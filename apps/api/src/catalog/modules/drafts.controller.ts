import { Body, Controller, Delete, Get, Post, Put, Query, Req, type StreamableFile } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { confirmSigner, credentialsSchema } from '../../identity/index.js';
import {
  type Actor,
  Allow,
  Answers,
  AnswersFile,
  AnswersNothing,
  Caller,
  Changes,
  Database,
  IdParam,
  TakesFiles,
} from '../../platform/index.js';
import { approvalSchema, approveDraft } from './approve-draft.js';
import { discardDraft, draftEditSchema, type NewDraft, newDraftSchema, saveDraft, startDraft } from './edit-draft.js';
import {
  draftSchema,
  type DraftSummary,
  draftSummarySchema,
  type DraftView,
  findDraft,
  listDrafts,
  showDraft,
} from './show-draft.js';
import { moduleSchema, type ModuleView, showModule } from './show-module.js';
import { exportQuerySchema, SPEC_MEDIA_TYPES, specDownload, uploadedSpec } from './spec-files.js';

const signedApproval = credentialsSchema.extend(approvalSchema.shape);

@Controller('api/v1/module-drafts')
export class DraftsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Get()
  @Allow('read')
  @Answers(z.array(draftSummarySchema), 'List the drafts of modules and revisions')
  list(): Promise<DraftSummary[]> {
    return listDrafts(this.database);
  }

  @Post()
  @Allow('engineer')
  @Answers(draftSchema, 'Start a draft from a module, or from a spec', 201)
  async start(@Caller() actor: Actor, @Body({ schema: newDraftSchema }) body: NewDraft): Promise<DraftView> {
    return showDraft(this.database, await this.changes.run(actor, (change) => startDraft(change, body)));
  }

  @Post('import')
  @Allow('engineer')
  @TakesFiles()
  @Answers(draftSchema, 'Start a draft from a YAML or JSON file', 201)
  async import(@Caller() actor: Actor, @Req() request: FastifyRequest): Promise<DraftView> {
    return this.start(actor, { spec: await uploadedSpec(request) });
  }

  @Get(':id')
  @Allow('read')
  @Answers(draftSchema, 'Show a draft with its errors, warnings and difference')
  show(@IdParam() id: string): Promise<DraftView> {
    return showDraft(this.database, id);
  }

  @Put(':id')
  @Allow('engineer')
  @Answers(draftSchema, 'Save a draft')
  async save(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: draftEditSchema }) body: z.infer<typeof draftEditSchema>,
  ): Promise<DraftView> {
    await this.changes.run(actor, (change) => saveDraft(change, id, body));
    return showDraft(this.database, id);
  }

  @Delete(':id')
  @Allow('engineer')
  @AnswersNothing('Discard a draft')
  discard(@Caller() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.changes.run(actor, (change) => discardDraft(change, id));
  }

  @Get(':id/export')
  @Allow('read')
  @AnswersFile(SPEC_MEDIA_TYPES, 'Export a draft as YAML or JSON')
  async export(
    @IdParam() id: string,
    @Query({ schema: exportQuerySchema }) query: z.infer<typeof exportQuerySchema>,
  ): Promise<StreamableFile> {
    return specDownload((await findDraft(this.database, id)).spec, query.format, 'draft');
  }

  @Post(':id/approval')
  @Allow('engineer')
  @Answers(moduleSchema, 'Sign a draft in as the revision for new lots', 201)
  async approve(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: signedApproval }) body: z.infer<typeof signedApproval>,
  ): Promise<ModuleView> {
    const signer = await confirmSigner(this.database, actor, body, 'engineer');
    return showModule(this.database, await this.changes.run(actor, (change) => approveDraft(change, id, body, signer)));
  }
}
