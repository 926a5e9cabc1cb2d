import { Controller, Get } from '@nestjs/common';
import { z } from 'zod';
import { Database } from '../database/database.js';
import { Allow } from '../http/access.js';
import { Answers } from '../http/answers.js';
import { currentSpecs } from './spec-revisions.js';

const moduleSchema = z.object({ id: z.string(), partNumber: z.string(), maker: z.string(), revision: z.int() });

@Controller('api/v1/modules')
export class SpecsController {
  constructor(private readonly database: Database) {}

  @Get()
  @Allow('read')
  @Answers(z.array(moduleSchema), 'List the modules that can be received')
  async list(): Promise<z.infer<typeof moduleSchema>[]> {
    const specs = await currentSpecs(this.database);
    return specs.map(({ revision, spec: { id, partNumber, maker } }) => ({ id, partNumber, maker, revision }));
  }
}
