import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { IdParam } from '../../platform/http/id-param.js';
import { pageOf } from '../../platform/http/page.js';
import {
  CreateSourceDto,
  IssuedSourceView,
  RotateSourceDto,
  SourceProvidersView,
  SourceQuery,
  SourceView,
  UpdateSourceDto,
} from './source.dto.js';
import { providerViews } from './source.view.js';
import { SourcesService } from './sources.service.js';

@ApiTags('Sources')
@Controller('sources')
export class SourcesController {
  constructor(private readonly sources: SourcesService) {}

  @Post()
  @Operation('Create a source', {
    scope: 'inbound:manage',
    status: 201,
    returns: IssuedSourceView,
  })
  create(@Ctx() ctx: CallerContext, @Body() dto: CreateSourceDto) {
    return this.sources.create(ctx, dto);
  }

  @Get()
  @Operation('List sources', { scope: 'inbound:read', returns: pageOf(SourceView) })
  list(@Ctx() ctx: CallerContext, @Query() query: SourceQuery) {
    return this.sources.list(ctx, query);
  }

  @Get('providers')
  @Operation('List the providers that a source can have', {
    scope: 'inbound:read',
    returns: SourceProvidersView,
  })
  listProviders() {
    return { data: providerViews() };
  }

  @Get(':id')
  @Operation('Read a source', { scope: 'inbound:read', returns: SourceView, errors: [404] })
  get(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.sources.get(ctx, id);
  }

  @Patch(':id')
  @Operation('Change a source, or set its secret', {
    scope: 'inbound:manage',
    returns: SourceView,
    errors: [404],
  })
  update(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: UpdateSourceDto) {
    return this.sources.update(ctx, id, dto);
  }

  @Post(':id/rotate')
  @Operation("Replace a source's URL", {
    scope: 'inbound:manage',
    idempotent: true,
    returns: IssuedSourceView,
    errors: [404],
  })
  rotate(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: RotateSourceDto) {
    return this.sources.rotate(ctx, id, dto);
  }

  @Delete(':id')
  @Operation('Delete a source', {
    scope: 'inbound:manage',
    errors: [404],
    description: 'Its events stay.',
  })
  remove(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.sources.remove(ctx, id);
  }
}
