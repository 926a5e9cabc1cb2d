import { applyDecorators, createParamDecorator, type ExecutionContext, SetMetadata } from '@nestjs/common';
import { ApiExtension, ApiSecurity } from '@nestjs/swagger';
import type { Permission } from '@panelgate/contracts';
import type { FastifyRequest } from 'fastify';
import type { Actor } from '../actor.js';

declare module 'fastify' {
  interface FastifyRequest {
    actor?: Actor;
  }
}

export const ACCESS = 'access';
export type Access = 'open' | Permission[];

/** Opens a route to whoever has one of these permissions. A route that declares nothing is closed to all. */
export function Allow(...permissions: [Permission, ...Permission[]]): MethodDecorator {
  return applyDecorators(
    SetMetadata(ACCESS, permissions),
    ApiExtension('x-permissions', permissions),
    ApiSecurity('token'),
    ApiSecurity('session'),
  );
}

/** A route that needs no sign-in. */
export function Open(): MethodDecorator {
  return applyDecorators(SetMetadata(ACCESS, 'open'), ApiExtension('x-open', true));
}

/** The caller of a route that has `@Allow`. */
export const Caller = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<FastifyRequest>().actor,
);
