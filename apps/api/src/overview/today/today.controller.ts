import { Controller, Get, Query } from '@nestjs/common';
import { proseText } from '@panelgate/contracts';
import { z } from 'zod';
import { concernSchema, type ConcernView, findConcerns } from '../../inspection/index.js';
import {
  Allow,
  Answers,
  Database,
  type Page,
  pageOf,
  type PageQuery,
  pageQuerySchema,
  pageSchema,
  windowOf,
} from '../../platform/index.js';
import { search, type SearchResult, searchResultSchema } from './search.js';
import { showToday, TO_ANSWER, type Today, todaySchema } from './show-today.js';
import { listUnits, type UnitFilter, unitFilterSchema, type UnitLine, unitLineSchema } from './unit-lines.js';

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
  units(@Query({ schema: unitFilterSchema }) filter: UnitFilter): Promise<Page<UnitLine>> {
    return listUnits(this.database, filter);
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
