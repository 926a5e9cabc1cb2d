import { Body, Controller, Delete, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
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
  IdParam,
} from '../../platform/index.js';
import { revisionNumber } from './edit-draft.js';
import { addPartNumber, type NewPartNumber, newPartNumberSchema, removePartNumber } from './part-numbers.js';
import {
  findRevision,
  listModules,
  moduleSchema,
  type ModuleSummary,
  moduleSummarySchema,
  type ModuleView,
  showModule,
} from './show-module.js';
import { exportQuerySchema, SPEC_MEDIA_TYPES, specDownload } from './spec-files.js';
import { type Thresholds, thresholdsOf, thresholdsSchema } from './thresholds.js';

const revisionQuery = z.object({ revision: z.coerce.number().pipe(revisionNumber).optional() });
const exportQuery = exportQuerySchema.extend(revisionQuery.shape);

@Controller('api/v1/modules')
export class SpecsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Get()
  @Allow('read')
  @Answers(z.array(moduleSummarySchema), 'List the modules that can be received')
  list(): Promise<ModuleSummary[]> {
    return listModules(this.database);
  }

  @Get(':module')
  @Allow('read')
  @Answers(moduleSchema, 'Show a module, at its current revision or an earlier one')
  show(
    @Param('module') module: string,
    @Query({ schema: revisionQuery }) query: z.infer<typeof revisionQuery>,
  ): Promise<ModuleView> {
    return showModule(this.database, module, query.revision);
  }

  @Post(':module/part-numbers')
  @Allow('engineer')
  @Answers(moduleSchema, "Map the plant's or a supplier's own part number to a module", 201)
  async addNumber(
    @Caller() actor: Actor,
    @Param('module') module: string,
    @Body({ schema: newPartNumberSchema }) body: NewPartNumber,
  ): Promise<ModuleView> {
    await this.changes.run(actor, (change) => addPartNumber(change, module, body));
    return showModule(this.database, module);
  }

  @Delete('part-numbers/:id')
  @Allow('engineer')
  @AnswersNothing('Remove a part number')
  removeNumber(@Caller() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.changes.run(actor, (change) => removePartNumber(change, id));
  }

  @Get(':module/export')
  @Allow('read')
  @AnswersFile(SPEC_MEDIA_TYPES, 'Export a revision as YAML or JSON')
  async export(
    @Param('module') module: string,
    @Query({ schema: exportQuery }) query: z.infer<typeof exportQuery>,
  ): Promise<StreamableFile> {
    const { spec, revision } = await findRevision(this.database, module, query.revision);
    return specDownload(spec, query.format, `r${revision}`);
  }

  @Get(':module/thresholds')
  @Allow('read')
  @Answers(thresholdsSchema, "Propose thresholds for mura and weak dots from inspectors' answers")
  async thresholds(@Param('module') module: string): Promise<Thresholds> {
    return thresholdsOf(this.database, (await findRevision(this.database, module)).spec.id);
  }
}
