import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../../auth/operation.decorator.js';
import { type BearerContext, Ctx } from '../../../auth/request-context.js';
import { IdParam } from '../../../platform/http/id-param.js';
import { pageOf } from '../../../platform/http/page.js';
import { DeliveryLog } from './delivery-log.js';
import { DeliveryQuery, DeliveryView, WebhookDeliveryQuery } from './delivery.dto.js';

@ApiTags('Deliveries')
@Controller()
export class DeliveriesController {
  constructor(private readonly log: DeliveryLog) {}

  @Get('deliveries')
  @Operation("Search the workspace's deliveries, newest first", {
    scope: 'webhooks:read',
    portal: true,
    returns: pageOf(DeliveryView),
  })
  search(@Ctx() ctx: BearerContext, @Query() query: DeliveryQuery) {
    return this.log.search(ctx, query);
  }

  @Get('deliveries/:id')
  @Operation('Read a delivery, with its attempts', {
    scope: 'webhooks:read',
    portal: true,
    returns: DeliveryView,
    errors: [404],
  })
  get(@Ctx() ctx: BearerContext, @IdParam() id: string) {
    return this.log.get(ctx, id);
  }

  @Get('webhooks/:id/deliveries')
  @Operation("List a webhook's deliveries, newest first", {
    scope: 'webhooks:read',
    portal: true,
    returns: pageOf(DeliveryView),
    errors: [404],
  })
  ofWebhook(
    @Ctx() ctx: BearerContext,
    @IdParam() id: string,
    @Query() query: WebhookDeliveryQuery,
  ) {
    return this.log.ofWebhook(ctx, id, query);
  }
}
