import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { from, lastValueFrom, type Observable } from 'rxjs';
import { Idempotency, idempotencyKey } from '../idempotency/idempotency.js';
import { stringifyJson } from '../json/json.js';

/** Gives each member their own Idempotency-Keys on the routes that create things. */
@Injectable()
export class IdempotencyInterceptor implements NestInterceptor {
  constructor(private readonly idempotency: Idempotency) {}

  intercept(host: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const request = host.switchToHttp().getRequest<FastifyRequest>();
    const { caller, url, body } = request;
    const key = idempotencyKey(request);
    if (key === undefined || !caller) return next.handle();

    // A token with other scopes must not be handed an answer that it could not have got itself.
    const content = `${url}\n${caller.scopes.join()}\n${stringifyJson(body)}`;
    const outcome = this.idempotency.once({ owner: caller.actor.id, key, content }, (receipt) => {
      caller.receipt = receipt;
      return lastValueFrom(next.handle());
    });
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    return from(
      outcome.then(({ answer, replayed }) => {
        if (replayed) reply.header('idempotent-replayed', 'true');
        return answer;
      }),
    );
  }
}
