import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { Refusal, roleMay } from '@panelgate/contracts';
import type { FastifyRequest } from 'fastify';
import { ACCESS, type Access, type Actor, ApiConfig, Database } from '../platform/index.js';
import { sessionCookieName, userOfSession } from './sessions.js';
import { actorOfToken } from './tokens.js';
import { actorOf } from './users.js';

/** Browsers say where a request comes from, and a page cannot forge that. Other programs say nothing. */
function isFromAnotherSite({ headers }: FastifyRequest): boolean {
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  if (headers.origin === undefined) return false;
  return !URL.canParse(headers.origin) || new URL(headers.origin).host !== headers.host;
}

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly database: Database,
    private readonly config: ApiConfig,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const access = this.reflector.get<Access | undefined>(ACCESS, context.getHandler()) ?? [];
    const bearer = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (!bearer && !['GET', 'HEAD'].includes(request.method) && isFromAnotherSite(request)) {
      throw new Refusal('forbidden', 'cross-site-request', 'Another site may not make changes here.');
    }
    if (access === 'open') return true;

    const actor = bearer ? await actorOfToken(this.database, bearer) : await this.actorOfCookie(request);
    if (!actor?.role) throw new Refusal('unauthenticated', 'not-signed-in', 'Sign in, or send a valid API token.');
    const { role } = actor;
    if (!access.some((permission) => roleMay(role, permission))) {
      throw new Refusal('forbidden', 'not-permitted', `The role ${role} may not do this.`, { role });
    }
    request.actor = actor;
    return true;
  }

  private async actorOfCookie(request: FastifyRequest): Promise<Actor | null> {
    const secret = request.cookies[sessionCookieName(this.config.demo)];
    const user = secret ? await userOfSession(this.database, secret) : null;
    return user && actorOf(user);
  }
}
