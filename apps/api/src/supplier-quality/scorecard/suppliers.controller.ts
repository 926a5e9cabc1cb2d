import { Body, Controller, Get, Post, Put, Query, type StreamableFile } from '@nestjs/common';
import type { GradeRules } from '@panelgate/statistics';
import {
  type Actor,
  Allow,
  Answers,
  AnswersNothing,
  Caller,
  Changes,
  Database,
  type Formatted,
  IdParam,
  LIST_FORMAT,
  listOrExport,
  type Page,
  pageSchema,
  readSettings,
  writeSettings,
} from '../../platform/index.js';
import {
  acknowledgeWarning,
  listWarnings,
  type WarningFilter,
  warningFilterSchema,
  WARNINGS_EXPORT,
  warningSchema,
  type WarningView,
} from '../warnings/warnings.js';
import { GRADING, gradingSchema } from './grading.js';

@Controller('api/v1')
export class SuppliersController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Get('settings/grading')
  @Allow('read')
  @Answers(gradingSchema, "Read the weights and limits of suppliers' grades")
  grading(): Promise<GradeRules> {
    return readSettings(this.database, GRADING);
  }

  @Put('settings/grading')
  @Allow('engineer')
  @Answers(gradingSchema, "Replace the weights and limits of suppliers' grades")
  regrade(@Caller() actor: Actor, @Body({ schema: gradingSchema }) body: GradeRules): Promise<GradeRules> {
    return this.changes.run(actor, (change) => writeSettings(change, GRADING, body));
  }

  @Get('supplier-warnings')
  @Allow('read')
  @Answers(pageSchema(warningSchema), 'List early warnings on suppliers, newest first')
  warnings(
    @Query({ schema: warningFilterSchema.extend(LIST_FORMAT) }) filter: Formatted<WarningFilter>,
  ): Promise<Page<WarningView> | StreamableFile> {
    return listOrExport(this.database, filter, listWarnings, WARNINGS_EXPORT);
  }

  @Post('supplier-warnings/:id/acknowledgement')
  @Allow('engineer')
  @AnswersNothing('Take a warning off the Today page')
  acknowledge(@Caller() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.changes.run(actor, (change) => acknowledgeWarning(change, id));
  }
}
