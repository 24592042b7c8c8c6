import {
  Body,
  Controller,
  createParamDecorator,
  Delete,
  Get,
  Patch,
  Post,
  Query,
} from '@nestjs/common';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Operation } from '../../../auth/operation.decorator.js';
import type { CallerContext } from '../../../auth/request-context.js';
import { ApiError } from '../../../platform/http/api-error.js';
import { IdParam } from '../../../platform/http/id-param.js';
import { pageOf, PageQuery } from '../../../platform/http/page.js';
import { SecretAsCsv } from '../../webhooks/secret-as-csv.js';
import { WebhooksService } from '../../webhooks/webhooks.service.js';
import { defaultName } from '../default-name.js';
import {
  CreatedWorkspaceWebhookView,
  CreateWorkspaceWebhookDto,
  UpdateWorkspaceWebhookDto,
  webhookFields,
  WorkspaceWebhookView,
  workspaceWebhookView,
} from './workspace-webhook.dto.js';

const format = 'openpr';

/** The caller's context, provided that the path names the token's own workspace. */
const PathCtx = createParamDecorator((_: unknown, host) => {
  const { caller, params } = host
    .switchToHttp()
    .getRequest<FastifyRequest<{ Params: { workspaceId: string } }>>();
  if (params.workspaceId.toLowerCase() !== caller?.workspaceId)
    throw ApiError.notFound('Workspace');
  return caller;
});

/** Webhooks in the words of OpenPR's API. */
@ApiTags('Compatibility: OpenPR')
@ApiParam({ name: 'workspaceId', type: String })
@Controller('workspaces/:workspaceId/webhooks')
export class WorkspaceWebhooksController {
  constructor(private readonly webhooks: WebhooksService) {}

  @Post()
  @Operation('Register a webhook', {
    scope: 'webhooks:manage',
    status: 201,
    returns: CreatedWorkspaceWebhookView,
    errors: [404],
  })
  @SecretAsCsv((created: CreatedWorkspaceWebhookView) => created)
  async create(@PathCtx() ctx: CallerContext, @Body() dto: CreateWorkspaceWebhookDto) {
    const { url, events, name = defaultName(url) } = dto;
    const created = await this.webhooks.create(ctx, {
      ...webhookFields(dto),
      url,
      events,
      name,
      format,
    });
    return { ...workspaceWebhookView(ctx.workspaceId, created), secret: created.secret };
  }

  @Get()
  @Operation('List the webhooks whose format is `openpr`', {
    scope: 'webhooks:read',
    returns: pageOf(WorkspaceWebhookView),
    errors: [404],
  })
  async list(@PathCtx() ctx: CallerContext, @Query() query: PageQuery) {
    const { data, nextCursor } = await this.webhooks.list(ctx, { ...query, format });
    return { data: data.map((one) => workspaceWebhookView(ctx.workspaceId, one)), nextCursor };
  }

  @Get(':id')
  @Operation('Read a webhook', {
    scope: 'webhooks:read',
    returns: WorkspaceWebhookView,
    errors: [404],
  })
  async get(@PathCtx() ctx: CallerContext, @IdParam() id: string) {
    return workspaceWebhookView(ctx.workspaceId, await this.webhooks.get(ctx, id));
  }

  @Patch(':id')
  @Operation('Change a webhook', {
    scope: 'webhooks:manage',
    returns: WorkspaceWebhookView,
    errors: [404, 409],
  })
  async update(
    @PathCtx() ctx: CallerContext,
    @IdParam() id: string,
    @Body() dto: UpdateWorkspaceWebhookDto,
  ) {
    const saved = await this.webhooks.update(ctx, id, webhookFields(dto));
    return workspaceWebhookView(ctx.workspaceId, saved);
  }

  @Delete(':id')
  @Operation('Delete a webhook', { scope: 'webhooks:manage', errors: [404, 409] })
  remove(@PathCtx() ctx: CallerContext, @IdParam() id: string) {
    return this.webhooks.remove(ctx, id);
  }
}
