import { Body, Controller, Delete, Get, Post, Query, type StreamableFile } from '@nestjs/common';
import { lineOfText, type Preview, previewSchema } from '@panelgate/contracts';
import { exportTiming, TIMING_FORMATS, timingFormatsOf } from '@panelgate/rig';
import { z } from 'zod';
import { currentSpec } from '../catalog/index.js';
import {
  type Actor,
  Allow,
  Answers,
  AnswersNothing,
  Caller,
  Changes,
  Database,
  type Formatted,
  found,
  IdParam,
  LIST_FORMAT,
  listOrExport,
  lookupText,
  type Page,
  pageSchema,
} from '../platform/index.js';
import { registerRig, renewRigToken, retireRig, type RigToken, rigTokenSchema } from './register-rig.js';
import { rigSchema, type RigView, showRig } from './show-rig.js';
import {
  listRuns,
  type RunQuery,
  runQuerySchema,
  RUNS_EXPORT,
  runSchema,
  type RunSummary,
  runSummarySchema,
  type RunView,
  showRun,
} from './show-run.js';

const newRigSchema = z.object({ name: lineOfText(100) });
const moduleQuerySchema = z.object({ module: lookupText });
const timingsSchema = z.array(z.object({ format: z.enum(TIMING_FORMATS), text: z.string() }));

@Controller('api/v1')
export class RigsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Get('rigs')
  @Allow('read')
  @Answers(z.array(rigSchema), 'List the rigs and their state')
  async list(@Caller() actor: Actor): Promise<RigView[]> {
    const rigs = await this.database.rig.findMany({
      where: { retiredAt: null },
      omit: { preview: true },
      orderBy: { name: 'asc' },
    });
    return rigs.map((rig) => showRig(rig, actor));
  }

  @Post('rigs')
  @Allow('administer')
  @Answers(rigTokenSchema, "Add a rig; the answer alone holds its agent's token", 201)
  add(
    @Caller() actor: Actor,
    @Body({ schema: newRigSchema }) { name }: z.infer<typeof newRigSchema>,
  ): Promise<RigToken> {
    return this.changes.run(actor, (change) => registerRig(change, name));
  }

  @Get('rigs/:id')
  @Allow('read')
  @Answers(rigSchema, "Show a rig's state, rails and current step")
  async show(@Caller() actor: Actor, @IdParam() id: string): Promise<RigView> {
    const rig = await this.database.rig.findUnique({ where: { id, retiredAt: null }, omit: { preview: true } });
    return showRig(found(rig, 'rig'), actor);
  }

  @Delete('rigs/:id')
  @Allow('administer')
  @AnswersNothing('Retire a rig and revoke its token; its runs stay')
  retire(@Caller() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.changes.run(actor, (change) => retireRig(change, id));
  }

  @Post('rigs/:id/token')
  @Allow('administer')
  @Answers(rigTokenSchema, "Replace a rig's token", 201)
  renewToken(@Caller() actor: Actor, @IdParam() id: string): Promise<RigToken> {
    return this.changes.run(actor, (change) => renewRigToken(change, id));
  }

  @Get('rigs/:id/preview')
  @Allow('read')
  @Answers(z.object({ preview: previewSchema.nullable() }), "Show the camera's last preview, with focus and exposure")
  async preview(@IdParam() id: string): Promise<{ preview: Preview | null }> {
    const { preview } = found(await this.database.rig.findUnique({ where: { id }, select: { preview: true } }), 'rig');
    return { preview: previewSchema.safeParse(preview).data ?? null };
  }

  @Get('rig-runs')
  @Allow('read')
  @Answers(pageSchema(runSummarySchema), 'List runs, newest first')
  runs(
    @Query({ schema: runQuerySchema.extend(LIST_FORMAT) }) query: Formatted<RunQuery>,
  ): Promise<Page<RunSummary> | StreamableFile> {
    return listOrExport(this.database, query, listRuns, RUNS_EXPORT);
  }

  @Get('rig-runs/:id')
  @Allow('read')
  @Answers(runSchema, "Show a run's record: events, readings, instruments and warnings")
  run(@IdParam() id: string): Promise<RunView> {
    return showRun(this.database, id);
  }

  @Get('rig-timings')
  @Allow('read')
  @Answers(timingsSchema, "Export a module's video timing in each form that suits it")
  async timings(
    @Query({ schema: moduleQuerySchema }) query: z.infer<typeof moduleQuerySchema>,
  ): Promise<z.infer<typeof timingsSchema>> {
    const { spec } = await currentSpec(this.database, query.module);
    return timingFormatsOf(spec).map((format) => ({ format, text: exportTiming(spec, format) }));
  }
}
