import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply } from 'fastify';

const PREFLIGHT_HEADERS = {
  'access-control-allow-origin': '*',
  'access-control-allow-methods': 'GET, POST, PATCH, DELETE',
  'access-control-allow-headers': 'authorization, content-type, idempotency-key, last-event-id',
  'access-control-max-age': '7200',
};

/** Only a request with a portal token gets these, so another site can read no other response. */
export function allowOtherSites(reply: FastifyReply): void {
  reply.header('access-control-allow-origin', '*');
  reply.header('access-control-expose-headers', 'retry-after, x-request-id');
}

/**
 * Lets an application's own page call the API with a portal token. A browser's preflight carries
 * no token, so every one is accepted. There are no cookies that another site could make use of.
 */
@Injectable()
export class PortalPreflight implements OnModuleInit {
  constructor(private readonly http: HttpAdapterHost) {}

  onModuleInit(): void {
    this.http.httpAdapter
      .getInstance<FastifyInstance>()
      .options('/api/v1/*', (_, reply) => reply.status(204).headers(PREFLIGHT_HEADERS).send());
  }
}
