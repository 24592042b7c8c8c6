import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../../auth/request-context.js';
import { IdParam } from '../../../platform/http/id-param.js';
import { pageOf, PageQuery } from '../../../platform/http/page.js';
import { RotateConnectionDto } from '../../connections/connection.dto.js';
import { GithubLinkQuery, GithubLinkView } from '../links/github-link.dto.js';
import {
  CreateGithubConnectionDto,
  GithubConnectionView,
  IssuedGithubConnectionView,
  UpdateGithubConnectionDto,
} from './github-connection.dto.js';
import { GithubConnectionsService } from './github-connections.service.js';

@ApiTags('GitHub')
@Controller('integrations/github/connections')
export class GithubConnectionsController {
  constructor(private readonly connections: GithubConnectionsService) {}

  @Post()
  @Operation('Create a GitHub connection', {
    scope: 'integrations:manage',
    status: 201,
    returns: IssuedGithubConnectionView,
  })
  create(@Ctx() ctx: CallerContext, @Body() dto: CreateGithubConnectionDto) {
    return this.connections.create(ctx, dto);
  }

  @Get()
  @Operation('List GitHub connections', {
    scope: 'integrations:read',
    returns: pageOf(GithubConnectionView),
  })
  list(@Ctx() ctx: CallerContext, @Query() query: PageQuery) {
    return this.connections.list(ctx, query);
  }

  @Get(':id')
  @Operation('Read a GitHub connection', {
    scope: 'integrations:read',
    returns: GithubConnectionView,
    errors: [404],
  })
  get(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.connections.get(ctx, id);
  }

  @Patch(':id')
  @Operation('Change a GitHub connection', {
    scope: 'integrations:manage',
    returns: GithubConnectionView,
    errors: [404],
  })
  update(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: UpdateGithubConnectionDto) {
    return this.connections.update(ctx, id, dto);
  }

  @Post(':id/rotate')
  @Operation("Replace a GitHub connection's secret", {
    scope: 'integrations:manage',
    idempotent: true,
    returns: IssuedGithubConnectionView,
    errors: [404],
  })
  rotate(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: RotateConnectionDto) {
    return this.connections.rotate(ctx, id, dto);
  }

  @Delete(':id')
  @Operation('Delete a GitHub connection', { scope: 'integrations:manage', errors: [404] })
  remove(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.connections.remove(ctx, id);
  }

  @Get(':id/links')
  @Operation('List the issues and pull requests that have a task', {
    scope: 'integrations:read',
    returns: pageOf(GithubLinkView),
    errors: [404],
  })
  listLinks(@Ctx() ctx: CallerContext, @IdParam() id: string, @Query() query: GithubLinkQuery) {
    return this.connections.listLinks(ctx, id, query);
  }
}
