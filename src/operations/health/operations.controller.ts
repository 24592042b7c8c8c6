import { Controller, Get, Res } from '@nestjs/common';
import { ApiOkResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { collectDefaultMetrics } from 'prom-client';
import { Operation } from '../../auth/operation.decorator.js';
import { Database } from '../../platform/database/database.js';
import { ping } from '../../platform/database/server.repository.js';
import { oneOf } from '../../platform/http/field-kinds.js';
import { Field } from '../../platform/http/field.js';
import { Traits } from '../../platform/http/route-traits.js';
import { Metrics } from '../../platform/runtime/metrics.js';

class HealthView {
  @Field(oneOf(['ok'])) status!: 'ok';
}

@ApiTags('Operations')
@Controller()
export class OperationsController {
  private measuringProcess = false;

  constructor(
    private readonly db: Database,
    private readonly metrics: Metrics,
  ) {}

  @Get('health/live')
  @Traits({ operational: true, uncounted: true })
  @Operation('Whether the process responds', { scope: 'public', returns: HealthView })
  live(): HealthView {
    return { status: 'ok' };
  }

  @Get('health/ready')
  @Traits({ operational: true, uncounted: true })
  @Operation('Whether the process can take work', {
    scope: 'public',
    returns: HealthView,
    description:
      'It needs PostgreSQL. It does not need Redis, without which deliveries are only later.',
  })
  async ready(): Promise<HealthView> {
    await ping(this.db);
    return { status: 'ok' };
  }

  @Get('metrics')
  @Traits({ operational: true, uncounted: true })
  @ApiOkResponse({ content: { 'text/plain': { schema: { type: 'string' } } } })
  @Operation("This process's metrics, for Prometheus", { scope: 'metrics:read', status: 200 })
  async scrape(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    const { registry } = this.metrics;
    // Watching the event loop and the garbage collector has a cost, so it starts when someone looks.
    if (!this.measuringProcess) collectDefaultMetrics({ register: registry });
    this.measuringProcess = true;
    reply.type(registry.contentType);
    return registry.metrics();
  }
}
