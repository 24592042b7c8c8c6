import { setTimeout as sleep } from 'node:timers/promises';
import type { OnApplicationShutdown } from '@nestjs/common';
import {
  defaultTextMapGetter,
  defaultTextMapSetter,
  ROOT_CONTEXT,
  SpanKind,
  SpanStatusCode,
  trace,
} from '@opentelemetry/api';
import { setGlobalErrorHandler, W3CTraceContextPropagator } from '@opentelemetry/core';
import { OTLPTraceExporter as JsonExporter } from '@opentelemetry/exporter-trace-otlp-http';
import { OTLPTraceExporter as ProtobufExporter } from '@opentelemetry/exporter-trace-otlp-proto';
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
} from '@opentelemetry/resources';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import type { OtlpProtocol } from '../config/tracing-settings.js';
import { VERSION } from '../config/version.js';
import type { Log } from '../runtime/log.js';
import type { Span, SpanOptions, TraceContext, Tracer } from './tracer.js';

const FLUSH_TIMEOUT_MS = 2000;
const WARNING_INTERVAL_MS = 60_000;
const EXPORTERS = { 'http/protobuf': ProtobufExporter, 'http/json': JsonExporter };
const KINDS = {
  server: SpanKind.SERVER,
  client: SpanKind.CLIENT,
  producer: SpanKind.PRODUCER,
  consumer: SpanKind.CONSUMER,
};

/** The only file that imports the SDK, which reads the `OTEL_*` variables itself. */
export class OpenTelemetryTracer implements Tracer, OnApplicationShutdown {
  private readonly propagator = new W3CTraceContextPropagator();
  private readonly provider: BasicTracerProvider;
  private readonly tracer;
  private warnedAt = -Infinity;

  constructor(
    protocol: OtlpProtocol,
    private readonly log: Log,
  ) {
    const service = {
      'service.name': 'hookwright',
      'service.version': VERSION,
      'service.instance.id': crypto.randomUUID(),
    };
    this.provider = new BasicTracerProvider({
      resource: defaultResource()
        .merge(resourceFromAttributes(service))
        .merge(detectResources({ detectors: [envDetector] })),
      // Its queue is bounded, and drops spans while the collector is down.
      spanProcessors: [new BatchSpanProcessor(new EXPORTERS[protocol]())],
    });
    this.tracer = this.provider.getTracer('hookwright', VERSION);
    setGlobalErrorHandler((error) => this.warn(error));
  }

  startSpan(name: string, { kind, parent, attributes, elapsedMs }: SpanOptions): Span {
    const span = this.tracer.startSpan(
      name,
      { kind: KINDS[kind], attributes, startTime: elapsedMs ? Date.now() - elapsedMs : undefined },
      this.propagator.extract(ROOT_CONTEXT, parent ?? {}, defaultTextMapGetter),
    );
    const context = {} as TraceContext;
    this.propagator.inject(trace.setSpan(ROOT_CONTEXT, span), context, defaultTextMapSetter);
    return {
      context,
      end(more = {}, errorType) {
        span.setAttributes({ ...more, 'error.type': errorType });
        if (errorType) span.setStatus({ code: SpanStatusCode.ERROR });
        span.end();
      },
    };
  }

  async onApplicationShutdown(): Promise<void> {
    const flushed = this.provider.shutdown().catch((error: unknown) => this.warn(error));
    await Promise.race([flushed, sleep(FLUSH_TIMEOUT_MS, undefined, { ref: false })]);
  }

  private warn(error: unknown): void {
    if (performance.now() - this.warnedAt < WARNING_INTERVAL_MS) return;
    this.warnedAt = performance.now();
    const { message, code } = error as { message?: string; code?: string };
    this.log.warn({ cause: message || code }, 'spans were dropped: the OTLP collector is failing');
  }
}
