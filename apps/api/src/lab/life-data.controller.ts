import { Controller, Post, Query, Req } from '@nestjs/common';
import { DECIMAL_MARKS, readLifeTable } from '@panelgate/tables';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Allow, Answers, TakesFiles } from '../platform/index.js';
import { analyseLife, type LifeAnalysis, lifeAnalysisSchema } from './rules/analyse-test.js';
import { uploadedTable } from './uploaded-table.js';

const optionsSchema = z.object({
  confidence: z.coerce.number().min(0.6).max(0.999).default(0.95),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
});

@Controller('api/v1/lab')
export class LifeDataController {
  @Post('life-analyses')
  @Allow('read')
  @TakesFiles()
  @Answers(lifeAnalysisSchema, 'Fit a Weibull distribution to a file of from,to,count in hours; nothing is stored')
  async analyse(
    @Query({ schema: optionsSchema }) { confidence, decimalMark }: z.infer<typeof optionsSchema>,
    @Req() request: FastifyRequest,
  ): Promise<LifeAnalysis> {
    const { name, bytes } = await uploadedTable(request);
    return lifeAnalysisSchema.parse(analyseLife(await readLifeTable(bytes, { source: name, decimalMark }), confidence));
  }
}
