import { Controller, Get, Query, type StreamableFile } from '@nestjs/common';
import { proseText } from '@panelgate/contracts';
import { z } from 'zod';
import { concernSchema, type ConcernView, findConcerns } from '../../inspection/index.js';
import {
  Allow,
  Answers,
  Database,
  type Formatted,
  LIST_FORMAT,
  listOrExport,
  type Page,
  pageOf,
  type PageQuery,
  pageQuerySchema,
  pageSchema,
  windowOf,
} from '../../platform/index.js';
import { search, type SearchResult, searchResultSchema } from './search.js';
import { showToday, TO_ANSWER, type Today, todaySchema } from './show-today.js';
import {
  listUnits,
  type UnitFilter,
  unitFilterSchema,
  type UnitLine,
  unitLineSchema,
  UNITS_EXPORT,
} from './unit-lines.js';

@Controller('api/v1')
export class TodayController {
  constructor(private readonly database: Database) {}

  @Get('today')
  @Allow('read')
  @Answers(todaySchema, 'What waits to be inspected, reviewed and signed')
  today(): Promise<Today> {
    return showToday(this.database);
  }

  @Get('units')
  @Allow('read')
  @Answers(pageSchema(unitLineSchema), 'List units across lots, by serial')
  units(
    @Query({ schema: unitFilterSchema.extend(LIST_FORMAT) }) filter: Formatted<UnitFilter>,
  ): Promise<Page<UnitLine> | StreamableFile> {
    return listOrExport(this.database, filter, listUnits, UNITS_EXPORT);
  }

  @Get('concerns')
  @Allow('read')
  @Answers(pageSchema(concernSchema), 'List the questions that wait for an answer, oldest first')
  async concerns(@Query({ schema: pageQuerySchema }) query: PageQuery): Promise<Page<ConcernView>> {
    return pageOf(
      await findConcerns(this.database, { where: TO_ANSWER, ...windowOf(query) }),
      query,
      (concern) => concern,
    );
  }

  @Get('search')
  @Allow('read')
  @Answers(searchResultSchema, 'Find a lot, an order, a serial or a supplier from words or a scanned label')
  search(@Query({ schema: z.object({ q: proseText(2000) }) }) { q }: { q: string }): Promise<SearchResult> {
    return search(this.database, q);
  }
}
