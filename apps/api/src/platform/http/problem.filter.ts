import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import { messageOf, type MessageParams, Refusal, type RefusalKind, type MessageCode } from '@panelgate/contracts';
import type { FastifyReply } from 'fastify';
import type { Problem } from './answers.js';
import { InvalidFields } from './invalid-fields.js';
import { Kept } from './kept.js';

const STATUS: Record<RefusalKind, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'rate-limited': 429,
  unavailable: 503,
};

function problem(
  status: number,
  code: MessageCode | `http-${number}`,
  detail: string,
  params: MessageParams = {},
): Problem {
  return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, detail, code, params };
}

function problemOf(error: unknown, requestId: string): Problem {
  if (error instanceof Refusal)
    return {
      ...problem(STATUS[error.kind], error.code, error.message, error.params),
      ...(error instanceof Kept && { kept: true }),
      ...(error instanceof InvalidFields && { fields: error.fields }),
    };
  // Nest and Fastify refuse unknown routes, bad JSON and oversized bodies themselves.
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number } | null)?.statusCode;
  if (status !== undefined && status < 500) {
    const detail = messageOf(error);
    return problem(status, `http-${status}`, detail, { detail });
  }
  return problem(500, 'internal', `PanelGate failed on this request. The log has the cause under ${requestId}.`, {
    requestId,
  });
}

export function sendProblem(reply: FastifyReply, error: unknown): void {
  const answer = problemOf(error, reply.request.id);
  if (answer.status === 500) reply.log.error({ err: error }, 'request failed');
  if (answer.status === 401) reply.header('www-authenticate', 'Bearer');
  if (answer.status === 429 && answer.params.seconds) reply.header('retry-after', answer.params.seconds);
  void reply.status(answer.status).type('application/problem+json').send(JSON.stringify(answer));
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    sendProblem(host.switchToHttp().getResponse<FastifyReply>(), error);
  }
}
