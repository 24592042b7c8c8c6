import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../auth/request-context.js';
import { Traits } from '../http/route-traits.js';
import {
  PublishBatchDto,
  PublishedBatchView,
  PublishedView,
  PublishEventDto,
} from './publish.dto.js';
import { Publisher } from './publisher.js';

@ApiTags('Events')
@Controller('events')
export class PublishController {
  constructor(private readonly publisher: Publisher) {}

  @Post()
  @Operation('Publish an event', {
    scope: 'events:publish',
    status: 202,
    returns: PublishedView,
    errors: [413],
    description: 'The answer comes once the event and its deliveries are on disk.',
  })
  publish(@Ctx() ctx: CallerContext, @Body() dto: PublishEventDto) {
    return this.publisher.publish(ctx, dto);
  }

  @Post('batch')
  @Traits({ body: 'batch' })
  @Operation('Publish several events, all or none', {
    scope: 'events:publish',
    status: 202,
    returns: PublishedBatchView,
    errors: [413],
  })
  publishBatch(@Ctx() ctx: CallerContext, @Body() dto: PublishBatchDto) {
    return this.publisher.publishBatch(ctx, dto.events);
  }
}
