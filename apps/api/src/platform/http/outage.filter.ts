import { type ArgumentsHost, Catch } from '@nestjs/common';
import { isDiskFull } from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';
import type { FastifyReply } from 'fastify';
import { ProblemFilter } from './problem.filter.js';

// Prisma's codes, PostgreSQL's and the system's. The drivers wrap them in many ways, and some give only words.
const DATABASE_AWAY =
  /\b(P100[128]|P1017|57P0[123]|0800[136]|ECONNREFUSED|ECONNRESET|EPIPE)\b|Connection terminated|not queryable|terminating connection|database system is|DatabaseNotReachable|ConnectionClosed/;
const DATABASE_FULL = /\b53100\b|No space left on device/;

function outageOf(error: unknown): Refusal | null {
  // Fastify's own refusals carry a status.
  if (!(error instanceof Error) || error instanceof Refusal || 'statusCode' in error || 'status' in error) return null;
  const { code, cause } = error as NodeJS.ErrnoException;
  const text = `${code} ${error.message} ${(cause as NodeJS.ErrnoException | undefined)?.code}`;
  if (isDiskFull(error) || DATABASE_FULL.test(text))
    return new Refusal('unavailable', 'database-full', 'The disk is full. Free some space and try again.');
  if (!DATABASE_AWAY.test(text)) return null;
  return new Refusal('unavailable', 'database-away', 'The database does not answer. Try again in a moment.');
}

/** Answers 503 where the fault is a database that is restarting or full, so that callers know to try again. */
@Catch()
export class OutageFilter extends ProblemFilter {
  override catch(error: unknown, host: ArgumentsHost): void {
    const outage = outageOf(error);
    if (outage) host.switchToHttp().getResponse<FastifyReply>().log.warn({ err: error }, outage.code);
    super.catch(outage ?? error, host);
  }
}
