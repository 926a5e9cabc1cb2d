import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
  StreamableFile,
} from '@nestjs/common';
import { Refusal } from '@panelgate/contracts';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { lastValueFrom, type Observable, of } from 'rxjs';
import { Database } from '../../database/database.js';
import { sha256 } from '../../hash.js';
import { fingerprintOf, storableJson } from './fingerprint.js';
import { claimKey, keepAnswer, releaseKey } from './requests.js';

/** Lets a signed-in caller repeat any POST safely: the same Idempotency-Key gets the first answer again. */
@Injectable()
export class IdempotencyInterceptor implements NestInterceptor {
  constructor(private readonly database: Database) {}

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const key = request.headers['idempotency-key'];
    if (key === undefined || request.method !== 'POST' || !request.actor) return next.handle();
    if (typeof key !== 'string' || key.length < 1 || key.length > 255) {
      throw new Refusal('invalid', 'bad-idempotency-key', 'An Idempotency-Key has 1 to 255 characters.');
    }

    const id = sha256(`${request.actor.id}\n${key}`);
    const first = await claimKey(this.database, id, fingerprintOf(request));
    if (first) {
      void reply.status(first.httpStatus).header('idempotent-replayed', 'true');
      return of(JSON.parse(first.answer) ?? undefined);
    }
    const answer: unknown = await lastValueFrom(next.handle()).catch(async (error: unknown) => {
      // A refusal rolls its work back, or is safe to repeat. Any other failure may have come after the commit, so the key stays taken.
      if (error instanceof Refusal) await releaseKey(this.database, id);
      throw error;
    });
    if (answer instanceof StreamableFile) await releaseKey(this.database, id);
    else await keepAnswer(this.database, id, { httpStatus: reply.statusCode, answer: storableJson(answer) });
    return of(answer);
  }
}
