import { createHash } from 'node:crypto';
import { Body, Controller, Get, Post, Query, Req, type StreamableFile } from '@nestjs/common';
import { type ChamberReply, chamberReplySchema, type ChamberReport, chamberReportSchema } from '@panelgate/contracts';
import { CSV_TYPE } from '@panelgate/tables';
import type { FastifyRequest } from 'fastify';
import {
  type Actor,
  Allow,
  Answers,
  AnswersFile,
  Caller,
  Database,
  download,
  found,
  IdParam,
  TakesFiles,
} from '../../platform/index.js';
import { LabChanges, readLabClock } from '../lab-change.js';
import { uploadedTable } from '../uploaded-table.js';
import { takeReport } from './agent-reports.js';
import { weighReadings } from './chamber-log.js';
import {
  describeImport,
  enterReading,
  type HandReading,
  handReadingSchema,
  importLog,
  type LogFileOptions,
  logFileOptionsSchema,
  type LogImport,
  logImportSchema,
  readLogFile,
} from './enter-readings.js';
import { type Loading, loadingSchema, loadTests } from './load-tests.js';
import { logAsCsv, type LogPlot, logPlotSchema, plotLog } from './show-log.js';
import { runSchema, type RunView, showRuns } from './show-runs.js';
import { findRunning, type Unloading, unloadingSchema, unloadRun } from './unload-run.js';

@Controller('api/v1')
export class RunsController {
  constructor(
    private readonly database: Database,
    private readonly lab: LabChanges,
  ) {}

  @Post('lab/runs')
  @Allow('lab')
  @Answers(runSchema, 'Load tests into equipment, and start their run', 201)
  async load(@Caller() actor: Actor, @Body({ schema: loadingSchema }) loading: Loading): Promise<RunView> {
    return this.show(await this.lab.run(actor, (change) => loadTests(change, loading)));
  }

  @Get('lab/runs/:id')
  @Allow('read')
  @Answers(runSchema, 'A run, and what its log shows')
  async show(@IdParam() id: string): Promise<RunView> {
    return found((await showRuns(this.database, { id }))[0], 'run');
  }

  @Post('lab/runs/:id/unloading')
  @Allow('lab')
  @Answers(runSchema, 'Unload a run that is complete, or interrupt one', 201)
  async unload(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: unloadingSchema }) unloading: Unloading,
  ): Promise<RunView> {
    await this.lab.run(actor, (change) => unloadRun(change, id, unloading));
    return this.show(id);
  }

  @Get('lab/runs/:id/log')
  @Allow('read')
  @Answers(logPlotSchema, "A run's log, thinned for plotting")
  async log(@IdParam() id: string): Promise<LogPlot> {
    await this.show(id);
    return plotLog(this.database, id);
  }

  @Get('lab/runs/:id/log.csv')
  @Allow('read')
  @AnswersFile([CSV_TYPE], "Every reading of a run's log")
  async logFile(@IdParam() id: string): Promise<StreamableFile> {
    const run = found(
      await this.database.labBooking.findUnique({ where: { id }, include: { equipment: true } }),
      'run',
    );
    return download(
      await logAsCsv(this.database, run),
      CSV_TYPE,
      `${run.equipment.name} ${run.loadAt.toISOString().slice(0, 10)}.csv`,
    );
  }

  @Post('lab/runs/:id/readings')
  @Allow('lab')
  @Answers(runSchema, 'Log a reading by hand', 201)
  async enter(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: handReadingSchema }) reading: HandReading,
  ): Promise<RunView> {
    await this.lab.run(actor, (change) => enterReading(change, id, reading));
    return this.show(id);
  }

  @Post('lab/runs/:id/log-files')
  @Allow('lab')
  @TakesFiles()
  @Answers(logImportSchema, "Add a logger's CSV or XLSX file to a run's log")
  async importFile(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Query({ schema: logFileOptionsSchema }) options: LogFileOptions,
    @Req() request: FastifyRequest,
  ): Promise<LogImport> {
    const { database } = this;
    const run = await findRunning(database, id);
    const upload = await uploadedTable(request);
    const file = await readLogFile(database, run, upload, options);
    if (options.dryRun === 'true') {
      return describeImport(
        file,
        await weighReadings(database, run, file.readings, 'file', (await readLabClock(database)).now),
      );
    }
    const sha256 = createHash('sha256').update(upload.bytes).digest('hex');
    return this.lab.run(actor, (change) => importLog(change, id, file, { name: upload.name, sha256 }));
  }

  @Post('agent/chamber-reports')
  @Allow('rig-agent')
  @Answers(chamberReplySchema, "An agent's log of one chamber; the answer is that chamber's order")
  report(@Caller() actor: Actor, @Body({ schema: chamberReportSchema }) report: ChamberReport): Promise<ChamberReply> {
    return this.lab.run(actor, (change) => takeReport(change, report));
  }
}
