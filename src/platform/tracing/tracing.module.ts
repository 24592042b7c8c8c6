import { Global, Inject, Module, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { Settings } from '../config/settings.js';
import { Log } from '../runtime/log.js';
import { traceRequests } from './trace-requests.js';
import { Tracer } from './tracer.js';

async function createTracer({ tracing }: Settings, log: Log): Promise<Tracer | null> {
  if (!tracing) return null;
  if ('problem' in tracing) {
    log.warn(`Tracing is off: ${tracing.problem}`);
    return null;
  }
  const { OpenTelemetryTracer } = await import('./open-telemetry-tracer.js');
  return new OpenTelemetryTracer(tracing.protocol, log);
}

@Global()
@Module({
  providers: [{ provide: Tracer, inject: [Settings, Log], useFactory: createTracer }],
  exports: [Tracer],
})
export class TracingModule implements OnModuleInit {
  constructor(
    @Inject(Tracer) private readonly tracer: Tracer | null,
    private readonly http: HttpAdapterHost,
  ) {}

  onModuleInit(): void {
    if (this.tracer)
      traceRequests(this.http.httpAdapter.getInstance<FastifyInstance>(), this.tracer);
  }
}
