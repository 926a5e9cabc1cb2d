import { Controller, Get, Query } from '@nestjs/common';
import { proseText } from '@panelgate/contracts';
import { z } from 'zod';
import { Allow, Answers, Database } from '../../platform/index.js';
import { search, type SearchResult, searchResultSchema } from './search.js';
import { showToday, type Today, todaySchema } from './show-today.js';

@Controller('api/v1')
export class TodayController {
  constructor(private readonly database: Database) {}

  @Get('today')
  @Allow('read')
  @Answers(todaySchema, 'What waits to be inspected, reviewed and signed')
  today(): Promise<Today> {
    return showToday(this.database);
  }

  @Get('search')
  @Allow('read')
  @Answers(searchResultSchema, 'Find a lot, an order, a serial or a supplier from words or a scanned label')
  search(@Query({ schema: z.object({ q: proseText(2000) }) }) { q }: { q: string }): Promise<SearchResult> {
    return search(this.database, q);
  }
}
