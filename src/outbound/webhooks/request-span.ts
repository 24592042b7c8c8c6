import type { Exchange, OutgoingRequest } from '../../platform/egress/exchange.js';
import type { TraceContext, Tracer } from '../../platform/tracing/tracer.js';
import type { ShownRequest } from './destination.js';
import type { Webhook } from './webhook.entity.js';

/** Starts the span of a request to a receiver, and adds its context to the request's headers. */
export function startRequestSpan(
  tracer: Tracer,
  parent: TraceContext | undefined,
  webhook: Webhook,
  { request, shown }: { request: OutgoingRequest; shown: ShownRequest },
) {
  const span = tracer.startSpan('POST', {
    kind: 'client',
    parent,
    attributes: {
      'http.request.method': 'POST',
      'server.address': new URL(webhook.url).hostname,
      'hookwright.webhook.id': webhook.id,
      'hookwright.webhook.type': webhook.hookType,
    },
  });

  const hasOwn = Object.keys(request.headers).some((name) => /^trace(parent|state)$/i.test(name));
  if (!hasOwn) {
    // What the application's tracing tools put in `tracestate` is not for its customers.
    const headers = request.forTenant ? { traceparent: span.context.traceparent } : span.context;
    request.headers = { ...request.headers, ...headers };
    shown.headers = { ...shown.headers, ...headers };
  }

  return {
    end({ response, failure }: Exchange, isAccepted: boolean): void {
      const errorType = isAccepted ? undefined : (failure?.kind ?? String(response?.statusCode));
      span.end({ 'http.response.status_code': response?.statusCode }, errorType);
    },
  };
}
