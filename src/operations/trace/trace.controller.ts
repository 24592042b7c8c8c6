import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation, type OperationOptions } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { IdParam } from '../../platform/http/id-param.js';
import { TraceView } from './trace.dto.js';
import { TraceService } from './trace.service.js';

const TRACE: OperationOptions = {
  scope: 'events:read',
  returns: TraceView,
  errors: [404],
  description: 'It shows what `webhooks:read` and `inbound:read` guard, and so needs those too.',
};

@ApiTags('Events')
@Controller()
export class TraceController {
  constructor(private readonly traces: TraceService) {}

  @Get('events/:id/trace')
  @Operation('Trace an event, from its request to its deliveries', TRACE)
  ofEvent(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.traces.ofEvent(ctx, id);
  }

  @Get('traces/:requestId')
  @Operation('Trace a request, even one that was blocked and has no event', TRACE)
  ofRequest(@Ctx() ctx: CallerContext, @IdParam('requestId') requestId: string) {
    return this.traces.ofRequest(ctx, requestId);
  }
}
