import { Body, Controller, Delete, Get, Post, Put, Req, Res } from '@nestjs/common';
import { Refusal } from '@panelgate/contracts';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import {
  type Actor,
  Allow,
  Answers,
  AnswersNothing,
  ApiConfig,
  Caller,
  Changes,
  Database,
  Open,
  PLANT_SETTINGS,
  plantSettingsSchema,
  readSettings,
  systemActor,
  type User,
} from '../platform/index.js';
import { checkPassword, usernameSchema } from './check-password.js';
import { createFirstAdmin, needsFirstAdmin, type Setup, setupSchema } from './first-admin.js';
import { newPasswordSchema, passwordSchema } from './passwords.js';
import { closeSession, openSession, SESSION_SECONDS, sessionCookieName, userOfSession } from './sessions.js';
import { ShownAccounts } from './shown-accounts.js';
import { confirmSigner } from './signatures.js';
import { actorOf, editUser, newUserSchema, showUser, userSchema, type UserView } from './users.js';

const signInSchema = z.object({ username: usernameSchema, password: passwordSchema });
const passwordChangeSchema = z.object({ password: passwordSchema, newPassword: newPasswordSchema });

const sessionSchema = z
  .object({
    user: userSchema.nullable(),
    plant: plantSettingsSchema.nullable(),
    needsSetup: z.boolean(),
    demo: z.boolean(),
    demoAccounts: z.array(z.object(newUserSchema.shape)),
  })
  .meta({ id: 'Session' });

@Controller('api/v1/session')
export class SessionController {
  private readonly cookie: string;

  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly config: ApiConfig,
    private readonly shown: ShownAccounts,
  ) {
    this.cookie = sessionCookieName(config.demo);
  }

  @Get()
  @Open()
  @Answers(sessionSchema, 'Who is signed in, if anyone')
  async read(@Req() request: FastifyRequest): Promise<z.infer<typeof sessionSchema>> {
    const user = await userOfSession(this.database, request.cookies[this.cookie] ?? '');
    const { demo } = this.config;
    return {
      user: user && showUser(user),
      plant: user && (await readSettings(this.database, PLANT_SETTINGS)),
      needsSetup: !user && (await needsFirstAdmin(this.database)),
      demo,
      demoAccounts: this.shown.accounts,
    };
  }

  @Post()
  @Open()
  @Answers(userSchema, 'Sign in')
  async signIn(
    @Body({ schema: signInSchema }) body: z.infer<typeof signInSchema>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<UserView> {
    const user = await checkPassword(this.database, body, reply.request.ip);
    if (!user) throw new Refusal('unauthenticated', 'wrong-sign-in', 'The username or the password is wrong.');
    return this.open(user, reply);
  }

  @Post('first-admin')
  @Open()
  @Answers(userSchema, 'Create the first admin with the one-time link, and sign in', 201)
  async setUp(
    @Body({ schema: setupSchema }) body: Setup,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<UserView> {
    return this.open(
      await this.changes.run(systemActor('Set-up link'), (change) => createFirstAdmin(change, body)),
      reply,
    );
  }

  @Put('password')
  @Allow('read')
  @Answers(userSchema, 'Change your own password, which ends your other sessions')
  async changePassword(
    @Caller() actor: Actor,
    @Body({ schema: passwordChangeSchema }) { password, newPassword }: z.infer<typeof passwordChangeSchema>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<UserView> {
    const { id } = await confirmSigner(this.database, actor, { password }, 'read');
    return this.open(await this.changes.run(actor, (change) => editUser(change, id, { password: newPassword })), reply);
  }

  @Delete()
  @Allow('read')
  @AnswersNothing('Sign out')
  async signOut(@Caller() actor: Actor, @Res({ passthrough: true }) reply: FastifyReply): Promise<void> {
    await this.changes.run(actor, (change) => closeSession(change, reply.request.cookies[this.cookie] ?? ''));
    reply.clearCookie(this.cookie, { path: '/' });
  }

  private async open(user: User, reply: FastifyReply): Promise<UserView> {
    const secret = await this.changes.run(actorOf(user), (change) => openSession(change, user.id));
    reply.setCookie(this.cookie, secret, {
      path: '/',
      httpOnly: true,
      sameSite: 'lax',
      secure: 'auto',
      maxAge: SESSION_SECONDS,
    });
    return showUser(user);
  }
}
