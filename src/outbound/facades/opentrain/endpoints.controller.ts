import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import { Operation } from '../../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../../auth/request-context.js';
import { IdParam } from '../../../platform/http/id-param.js';
import { RedeliverDto } from '../../delivery/recovery/recovery.dto.js';
import { RedeliveryService } from '../../delivery/recovery/redelivery.service.js';
import { SecretAsCsv } from '../../webhooks/secret-as-csv.js';
import { WebhooksService } from '../../webhooks/webhooks.service.js';
import { defaultName } from '../default-name.js';
import {
  CreatedEndpointAnswer,
  CreateEndpointDto,
  EndpointAnswer,
  EndpointList,
  EndpointQuery,
  ENDPOINTS_PER_PAGE,
  endpointView,
  RequeuedEndpointAnswer,
  SavedEndpointAnswer,
  UpdateEndpointDto,
} from './endpoint.dto.js';

const scope = 'webhooks:manage';
const format = 'opentrain';

/** Webhooks in the words of OpenTrain's API. */
@ApiTags('Compatibility: OpenTrain')
@Controller('webhook-endpoints')
export class EndpointsController {
  constructor(
    private readonly webhooks: WebhooksService,
    private readonly redelivery: RedeliveryService,
  ) {}

  @Post()
  @Operation('Register an endpoint', { scope, status: 201, returns: CreatedEndpointAnswer })
  @SecretAsCsv(({ webhookEndpoint, secret }: CreatedEndpointAnswer) => ({
    ...webhookEndpoint,
    secret,
  }))
  async create(
    @Ctx() ctx: CallerContext,
    @Body() { url, eventTypes }: CreateEndpointDto,
  ): Promise<CreatedEndpointAnswer> {
    const fields = { name: defaultName(url), url, events: eventTypes, format } as const;
    const { secret, warnings, ...webhook } = await this.webhooks.create(ctx, fields);
    return { webhookEndpoint: endpointView(webhook), secret, warnings };
  }

  @Get()
  @Operation('List the webhooks whose format is `opentrain`', { scope, returns: EndpointList })
  async list(@Ctx() ctx: CallerContext, @Query() { cursor }: EndpointQuery): Promise<EndpointList> {
    const page = await this.webhooks.list(ctx, { format, cursor, limit: ENDPOINTS_PER_PAGE });
    return { webhookEndpoints: page.data.map(endpointView), nextCursor: page.nextCursor };
  }

  @Get(':id')
  @Operation('Read an endpoint', { scope, returns: EndpointAnswer, errors: [404] })
  async get(@Ctx() ctx: CallerContext, @IdParam() id: string): Promise<EndpointAnswer> {
    return { webhookEndpoint: endpointView(await this.webhooks.get(ctx, id)) };
  }

  @Patch(':id')
  @Operation('Change, disable or recover an endpoint', {
    scope,
    returns: SavedEndpointAnswer,
    errors: [404, 409],
    description: 'A new URL keeps the secret.',
  })
  async update(
    @Ctx() ctx: CallerContext,
    @IdParam() id: string,
    @Body() { url, eventTypes, status }: UpdateEndpointDto,
  ): Promise<SavedEndpointAnswer> {
    const fields = { url, events: eventTypes, enabled: status && status === 'ACTIVE' };
    const { warnings, ...webhook } = await this.webhooks.update(ctx, id, fields);
    return { webhookEndpoint: endpointView(webhook), warnings };
  }

  @Post(':id/redeliver')
  @ApiBody({ type: RedeliverDto, required: false })
  @Operation('Requeue one delivery, or all that failed', {
    scope,
    returns: RequeuedEndpointAnswer,
    errors: [404, 409],
  })
  async redeliver(
    @Ctx() ctx: CallerContext,
    @IdParam() id: string,
    @Body() dto: RedeliverDto,
  ): Promise<RequeuedEndpointAnswer> {
    const { webhook, requeued } = await this.redelivery.redeliver(ctx, id, dto);
    return { webhookEndpoint: endpointView(webhook), requeued };
  }

  @Delete(':id')
  @Operation('Delete an endpoint', { scope, errors: [404, 409] })
  remove(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.webhooks.remove(ctx, id);
  }
}
