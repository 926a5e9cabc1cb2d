import { Body, Controller, Get, Patch, Post } from '@nestjs/common';
import { z } from 'zod';
import { type Actor, Allow, Answers, Caller, Changes, Database, IdParam } from '../platform/index.js';
import {
  createUser,
  editUser,
  type NewUser,
  newUserSchema,
  showUser,
  type UserEdit,
  userEditSchema,
  userSchema,
  type UserView,
} from './users.js';

@Controller('api/v1/users')
export class UsersController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Get()
  @Allow('administer')
  @Answers(z.array(userSchema), 'List users')
  async list(): Promise<UserView[]> {
    return (await this.database.user.findMany({ orderBy: { username: 'asc' } })).map(showUser);
  }

  @Post()
  @Allow('administer')
  @Answers(userSchema, 'Add a user', 201)
  async create(@Caller() actor: Actor, @Body({ schema: newUserSchema }) body: NewUser): Promise<UserView> {
    return showUser(await this.changes.run(actor, (change) => createUser(change, body)));
  }

  @Patch(':id')
  @Allow('administer')
  @Answers(userSchema, "Change a user's name, role or password, or disable them")
  async edit(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: userEditSchema }) body: UserEdit,
  ): Promise<UserView> {
    return showUser(await this.changes.run(actor, (change) => editUser(change, id, body)));
  }
}
