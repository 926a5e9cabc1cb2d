import { Controller, Get } from '@nestjs/common';
import { refuseErrors, showDraft } from '../../catalog/index.js';
import { Allow, Answers, Database, IdParam } from '../../platform/index.js';
import { type Impact, impactOf, impactSchema } from './draft-impact.js';

@Controller('api/v1/module-drafts')
export class ImpactController {
  constructor(private readonly database: Database) {}

  @Get(':id/impact')
  @Allow('engineer')
  @Answers(impactSchema, 'List the past units and lots that a draft would judge differently')
  async impact(@IdParam() id: string): Promise<Impact> {
    const draft = await showDraft(this.database, id);
    refuseErrors(draft);
    return impactOf(this.database, draft.spec);
  }
}
