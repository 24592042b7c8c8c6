import { Controller, Delete } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../../auth/request-context.js';
import { IdParam } from '../../../platform/http/id-param.js';
import { EventErasureService } from './event-erasure.service.js';

@ApiTags('Events')
@Controller('events')
export class EventErasureController {
  constructor(private readonly erasure: EventErasureService) {}

  @Delete(':id')
  @Operation('Erase an event, and cancel its pending deliveries', {
    scope: 'events:erase',
    description: 'Its deliveries stay in the log, without their attempts.',
  })
  erase(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.erasure.erase(ctx, id);
  }
}
