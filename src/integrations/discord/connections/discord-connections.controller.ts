import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../../auth/request-context.js';
import { IdParam } from '../../../platform/http/id-param.js';
import { pageOf, PageQuery } from '../../../platform/http/page.js';
import { RotateConnectionDto } from '../../connections/connection.dto.js';
import {
  CreateDiscordConnectionDto,
  DiscordConnectionView,
  IssuedDiscordConnectionView,
  UpdateDiscordConnectionDto,
} from './discord-connection.dto.js';
import { DiscordConnectionsService } from './discord-connections.service.js';

@ApiTags('Discord')
@Controller('integrations/discord/connections')
export class DiscordConnectionsController {
  constructor(private readonly connections: DiscordConnectionsService) {}

  @Post()
  @Operation('Create a Discord connection', {
    scope: 'integrations:manage',
    status: 201,
    returns: IssuedDiscordConnectionView,
  })
  create(@Ctx() ctx: CallerContext, @Body() dto: CreateDiscordConnectionDto) {
    return this.connections.create(ctx, dto);
  }

  @Get()
  @Operation('List Discord connections', {
    scope: 'integrations:read',
    returns: pageOf(DiscordConnectionView),
  })
  list(@Ctx() ctx: CallerContext, @Query() query: PageQuery) {
    return this.connections.list(ctx, query);
  }

  @Get(':id')
  @Operation('Read a Discord connection', {
    scope: 'integrations:read',
    returns: DiscordConnectionView,
    errors: [404],
  })
  get(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.connections.get(ctx, id);
  }

  @Patch(':id')
  @Operation('Change a Discord connection', {
    scope: 'integrations:manage',
    returns: DiscordConnectionView,
    errors: [404, 409],
  })
  update(
    @Ctx() ctx: CallerContext,
    @IdParam() id: string,
    @Body() dto: UpdateDiscordConnectionDto,
  ) {
    return this.connections.update(ctx, id, dto);
  }

  @Post(':id/rotate')
  @Operation("Replace a Discord connection's secret", {
    scope: 'integrations:manage',
    idempotent: true,
    returns: IssuedDiscordConnectionView,
    errors: [404],
  })
  rotate(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: RotateConnectionDto) {
    return this.connections.rotate(ctx, id, dto);
  }

  @Delete(':id')
  @Operation('Delete a Discord connection', { scope: 'integrations:manage', errors: [404] })
  remove(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.connections.remove(ctx, id);
  }
}
