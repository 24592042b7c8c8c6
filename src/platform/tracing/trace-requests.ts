import type { FastifyInstance } from 'fastify';
import type { TraceContext, Tracer } from './tracer.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** The context of the request's span, when tracing is on. */
    trace?: TraceContext;
  }
}

/** Gives each API request a span. It names the route and not the path, which can hold a key. */
export function traceRequests(server: FastifyInstance, tracer: Tracer): void {
  server.addHook('onRequest', (request, reply, proceed) => {
    const route = request.routeOptions.url;
    if (!route?.startsWith('/api/')) return proceed();

    const span = tracer.startSpan(`${request.method} ${route}`, {
      kind: 'server',
      parent: request.headers as Partial<TraceContext>,
      attributes: {
        'http.request.method': request.method,
        'http.route': route,
        'hookwright.request.id': request.id,
      },
    });
    request.trace = span.context;
    reply.raw.once('close', () => {
      const { headersSent, statusCode } = reply.raw;
      if (!headersSent) return span.end({}, 'connection_closed');
      const errorType = statusCode >= 500 ? String(statusCode) : undefined;
      span.end({ 'http.response.status_code': statusCode }, errorType);
    });
    proceed();
  });
}
