import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { lineOfText, proseText } from '@panelgate/contracts';
import { z } from 'zod';
import { confirmSigner, credentialsSchema, sign } from '../../identity/index.js';
import {
  type Actor,
  Allow,
  Answers,
  AnswersNothing,
  Caller,
  Changes,
  Database,
  IdParam,
} from '../../platform/index.js';
import { mergeSupplier, renameSupplier, separateSupplier } from './merge-suppliers.js';
import { similarSuppliers } from './similar-names.js';
import { listSuppliers, supplierSchema, type SupplierView } from './suppliers.js';

const reason = proseText(2000);
const similarQuerySchema = z.object({ name: lineOfText(200) });
const newNameSchema = z.object({ name: lineOfText(200), reason });
const mergeSchema = credentialsSchema.extend({ into: z.guid(), reason });
const separationSchema = credentialsSchema.extend({ reason });

@Controller('api/v1/suppliers')
export class SupplierNamesController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Get()
  @Allow('read')
  @Answers(z.array(supplierSchema), 'List suppliers by name')
  list(): Promise<SupplierView[]> {
    return listSuppliers(this.database);
  }

  @Get('similar')
  @Allow('read')
  @Answers(z.array(supplierSchema), 'The known suppliers that a new name nearly matches, nearest first')
  async similar(
    @Query({ schema: similarQuerySchema }) { name }: z.infer<typeof similarQuerySchema>,
  ): Promise<SupplierView[]> {
    return similarSuppliers(name, await listSuppliers(this.database));
  }

  @Patch(':id')
  @Allow('engineer')
  @AnswersNothing('Rename a supplier. The old name goes on finding it')
  rename(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: newNameSchema }) body: z.infer<typeof newNameSchema>,
  ): Promise<void> {
    return this.changes.run(actor, (change) => renameSupplier(change, id, body.name, body.reason));
  }

  @Post(':id/merge')
  @Allow('engineer')
  @AnswersNothing('Sign that a supplier is the same as another, which takes over its history')
  async merge(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: mergeSchema }) body: z.infer<typeof mergeSchema>,
  ): Promise<void> {
    const signer = await confirmSigner(this.database, actor, body, 'engineer');
    await this.changes.run(actor, async (change) => {
      const signing = {
        subject: 'supplier',
        subjectId: id,
        meaning: 'merge-supplier',
        reason: body.reason,
        content: { into: body.into },
      } as const;
      if (await mergeSupplier(change, id, body.into, body.reason)) await sign(change, signer, signing);
    });
  }

  @Post(':id/separation')
  @Allow('engineer')
  @AnswersNothing('Sign that a merged supplier is one of its own after all')
  async separate(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: separationSchema }) body: z.infer<typeof separationSchema>,
  ): Promise<void> {
    const signer = await confirmSigner(this.database, actor, body, 'engineer');
    await this.changes.run(actor, async (change) => {
      const signing = {
        subject: 'supplier',
        subjectId: id,
        meaning: 'separate-supplier',
        reason: body.reason,
        content: {},
      } as const;
      if (await separateSupplier(change, id, body.reason)) await sign(change, signer, signing);
    });
  }
}
