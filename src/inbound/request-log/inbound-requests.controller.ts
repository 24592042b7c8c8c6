import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { IdParam } from '../../platform/http/id-param.js';
import { pageOf } from '../../platform/http/page.js';
import { InboundRequestLog } from './inbound-request-log.js';
import { InboundRequestQuery, InboundRequestView } from './inbound-request.dto.js';

@ApiTags('Inbound')
@Controller('inbound-requests')
export class InboundRequestsController {
  constructor(private readonly requests: InboundRequestLog) {}

  @Get()
  @Operation('List the requests that reached a key, a source or a connection, newest first', {
    scope: 'inbound:read',
    returns: pageOf(InboundRequestView),
  })
  list(@Ctx() ctx: CallerContext, @Query() query: InboundRequestQuery) {
    return this.requests.list(ctx, query);
  }

  @Get(':id')
  @Operation('Read what became of an inbound request', {
    scope: 'inbound:read',
    returns: InboundRequestView,
    errors: [404],
  })
  get(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.requests.get(ctx, id);
  }
}
