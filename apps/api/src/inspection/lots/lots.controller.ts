import { Body, Controller, Delete, Get, Param, Post, Put, Query, type StreamableFile } from '@nestjs/common';
import { z } from 'zod';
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
  type Page,
  pageSchema,
} from '../../platform/index.js';
import { dropStations, reportStation, type StationReport, stationReportSchema } from '../lifecycle/stations.js';
import { showStock, stockSchema, type StockView } from '../stock/show-stock.js';
import { exportLots } from './export-lots.js';
import { listLots, type LotFilter, lotFilterSchema } from './list-lots.js';
import { type LotSummary, lotSummarySchema } from './lot-summaries.js';
import { type NewLot, newLotSchema, receiveLot } from './receive-lot.js';
import { recordRoom, type Room, roomSchema } from './room.js';
import { lotSchema, type LotView, showLot } from './show-lot.js';
import {
  sisterLots,
  type TracedLots,
  tracedLotsSchema,
  traceLots,
  type TraceQuery,
  traceQuerySchema,
} from './trace-lots.js';

@Controller('api/v1')
export class LotsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Post('lots')
  @Allow('inspect')
  @Answers(lotSchema, 'Receive a lot', 201)
  async receive(@Caller() actor: Actor, @Body({ schema: newLotSchema }) body: NewLot): Promise<LotView> {
    const { id } = await this.changes.run(actor, (change) => receiveLot(change, body));
    return showLot(this.database, id);
  }

  @Get('lots')
  @Allow('read')
  @Answers(pageSchema(lotSummarySchema), 'List lots, newest first')
  list(
    @Query({ schema: lotFilterSchema.extend(LIST_FORMAT) }) filter: Formatted<LotFilter>,
  ): Promise<Page<LotSummary> | StreamableFile> {
    return filter.format === 'json'
      ? listLots(this.database, filter)
      : exportLots(this.database, filter.format, filter);
  }

  @Get('lots/:id')
  @Allow('read')
  @Answers(lotSchema, 'Read a lot with its plans, units, tally and decision')
  show(@IdParam() id: string): Promise<LotView> {
    return showLot(this.database, id);
  }

  @Get('trace')
  @Allow('read')
  @Answers(tracedLotsSchema, 'Find the lots that a failed panel may be from, by its serial or date code')
  trace(@Query({ schema: traceQuerySchema }) query: TraceQuery): Promise<TracedLots> {
    return traceLots(this.database, query);
  }

  @Get('lots/:id/sisters')
  @Allow('read')
  @Answers(tracedLotsSchema, 'List the lots that may share a fault of this one, and where their stock stands')
  sisters(@IdParam() id: string): Promise<TracedLots> {
    return sisterLots(this.database, id);
  }

  @Get('lots/:id/stock')
  @Allow('read')
  @Answers(stockSchema, "Read where a lot's panels are, and every movement that put them there")
  stock(@IdParam() id: string): Promise<StockView> {
    return showStock(this.database, id);
  }

  @Put('lots/:id/stations/:stationId')
  @Allow('inspect')
  @AnswersNothing(
    'Say, every 10 seconds, that a station is at work on the lot, so that a signer is told if it goes silent',
  )
  atWork(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Param('stationId', { schema: z.guid() }) stationId: string,
    @Body({ schema: stationReportSchema }) body: StationReport,
  ): Promise<void> {
    return this.changes.run(actor, (change) => reportStation(change, id, stationId, body));
  }

  @Delete('lots/:id/stations/:stationId')
  @Allow('inspect')
  @AnswersNothing('Say that a station has left the lot, and holds nothing for it')
  leave(@IdParam() id: string, @Param('stationId', { schema: z.guid() }) stationId: string): Promise<void> {
    return dropStations(this.database, id, stationId);
  }

  @Put('lots/:id/room')
  @Allow('inspect')
  @AnswersNothing("Record the room's conditions during the inspection")
  room(@Caller() actor: Actor, @IdParam() id: string, @Body({ schema: roomSchema }) body: Room): Promise<void> {
    return this.changes.run(actor, (change) => recordRoom(change, id, body));
  }
}
