import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { FeedService } from '../../events/feed/feed.service.js';
import { IdParam } from '../../platform/http/id-param.js';
import { RawEventView, rawEventView } from './raw-event.dto.js';

@ApiTags('Events')
@Controller('events/:id/raw')
export class RawEventsController {
  constructor(private readonly feed: FeedService) {}

  @Get()
  @Operation("Read an event's original bytes and headers", {
    scope: 'events:read',
    returns: RawEventView,
    errors: [404],
  })
  async get(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return rawEventView(await this.feed.find(ctx, id));
  }
}
