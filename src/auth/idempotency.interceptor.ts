import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { from, lastValueFrom, type Observable } from 'rxjs';
import { Idempotency } from '../platform/idempotency/idempotency.js';
import { runIdempotently } from './run-idempotently.js';

/** Gives each member their own Idempotency-Keys on the routes that create things. */
@Injectable()
export class IdempotencyInterceptor implements NestInterceptor {
  constructor(private readonly idempotency: Idempotency) {}

  intercept(host: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    return from(runIdempotently(this.idempotency, reply, () => lastValueFrom(next.handle())));
  }
}
