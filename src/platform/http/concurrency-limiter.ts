import type { ServerResponse } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Limits } from '../config/settings.js';
import { ApiError } from './api-error.js';

const BODY_BUDGET_BYTES = 128 * 1024 * 1024;
const ABANDONED_CHECK_MS = 250;
const ABANDONED_CHECKS = 240;

/** Rejects requests once too many are under way, which bounds what overload costs in memory. */
export class ConcurrencyLimiter {
  private requests = 0;
  private bytes = 0;

  constructor(private readonly limits: Limits) {}

  /** Counts the request until its response is sent, or gives the reason not to take it. */
  admit(request: FastifyRequest, reply: FastifyReply): ApiError | undefined {
    const { concurrentRequests } = this.limits;
    if (this.requests >= concurrentRequests) return overloaded(`${concurrentRequests} requests`);
    if (this.bytes >= BODY_BUDGET_BYTES) return overloaded('128 MiB of request bodies');

    const bytes = this.bodySize(request);
    this.requests++;
    this.bytes += bytes;
    onResponseSent(reply.raw, () => {
      this.requests--;
      this.bytes -= bytes;
    });
  }

  /** A body of unknown size counts as a full one, and one that will be refused counts no more. */
  private bodySize({ headers, routeOptions }: FastifyRequest): number {
    const { bodyBytes, batchBytes } = this.limits;
    const unknown = headers['transfer-encoding'] ?? headers['content-encoding'];
    const declared = Math.min(Number(headers['content-length'] ?? 0), batchBytes);
    if (!unknown) return declared;
    const isBatch = routeOptions.config.traits?.body === 'batch';
    return Math.max(isBatch ? batchBytes : bodyBytes, declared);
  }
}

/**
 * The work for a caller who disconnects goes on, and holds its memory. A closed response emits nothing
 * when it is ended, so it is polled, for a minute at most in case nothing ever ends it.
 */
function onResponseSent(response: ServerResponse, release: () => void): void {
  const check = (checksLeft: number) => {
    if (response.writableEnded || response.headersSent || checksLeft === 0) release();
    else setTimeout(check, ABANDONED_CHECK_MS, checksLeft - 1).unref();
  };
  response.once('close', () => check(ABANDONED_CHECKS));
}

function overloaded(limit: string): ApiError {
  const message = `The server is at its limit of ${limit} under way`;
  return new ApiError(503, 'overloaded', message, { retryAfterSeconds: 1 });
}
