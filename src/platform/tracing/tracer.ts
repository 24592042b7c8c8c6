/** W3C Trace Context, as its two headers. */
export interface TraceContext {
  traceparent: string;
  tracestate?: string;
}

/** Ids, names and counts. Never a payload, a header, a URL's path or a secret. */
export type SpanAttributes = Record<string, string | number | undefined>;

export interface SpanOptions {
  kind: 'server' | 'client' | 'producer' | 'consumer';
  /** Without a valid one, the span starts a trace. */
  parent: Partial<TraceContext> | undefined;
  attributes: SpanAttributes;
  /** For work that began before anyone could start its span. */
  elapsedMs?: number;
}

export interface Span {
  /** For its children, in this process or another. */
  readonly context: TraceContext;
  /** `errorType` is a short name from a fixed set, since a message may quote a response. */
  end(attributes?: SpanAttributes, errorType?: string): void;
}

/**
 * Provided as null when tracing is off, so `tracer?.startSpan(…)` then costs nothing. A context is
 * always passed by hand: requests share commits and jobs, so no ambient one could be right.
 */
export abstract class Tracer {
  abstract startSpan(name: string, options: SpanOptions): Span;
}
