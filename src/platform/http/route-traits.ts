import { RouteConfig } from '@nestjs/platform-fastify';

export interface RouteTraits {
  /** `raw` leaves the body unread, for the handler. `batch` reads JSON up to the batch limit. */
  body?: 'raw' | 'batch';
  /** Not counted against the limit on concurrent requests: a probe, or a stream that stays open. */
  uncounted?: boolean;
  /** It sends server-sent events, so an EventSource client is told to reconnect instead of a 5xx. */
  eventStream?: boolean;
  /** A route for operators, which `worker` processes serve too. */
  operational?: boolean;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    traits?: RouteTraits;
  }
}

export const Traits = (traits: RouteTraits): MethodDecorator => RouteConfig({ traits });
