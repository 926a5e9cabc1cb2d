import { Controller, Post, Query, Req } from '@nestjs/common';
import { lineOfText } from '@panelgate/contracts';
import { DECIMAL_MARKS, readLifeData } from '@panelgate/tables';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Allow, Answers, TakesFiles } from '../platform/index.js';
import { analyseLife, type LifeAnalysis, lifeAnalysisSchema } from './rules/analyse-test.js';
import { uploadedTable } from './uploaded-table.js';

const optionsSchema = z.object({
  confidence: z.coerce.number().min(0.6).max(0.999).default(0.95),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  /** The status that marks a failure, where the file's own could mean either. */
  failedValue: lineOfText(40).optional(),
});

@Controller('api/v1/lab')
export class LifeDataController {
  @Post('life-analyses')
  @Allow('read')
  @TakesFiles()
  @Answers(
    lifeAnalysisSchema,
    'Fit a Weibull distribution to a file of from,to,count or time,status; nothing is stored',
  )
  async analyse(
    @Query({ schema: optionsSchema }) { confidence, ...choices }: z.infer<typeof optionsSchema>,
    @Req() request: FastifyRequest,
  ): Promise<LifeAnalysis> {
    const { name, bytes } = await uploadedTable(request);
    const { rows, unit, warnings } = await readLifeData(bytes, { ...choices, source: name });
    const life = analyseLife(rows, confidence);
    if ('warnings' in life.weibull) life.weibull.warnings.push(...warnings);
    return lifeAnalysisSchema.parse({ ...life, unit });
  }
}
