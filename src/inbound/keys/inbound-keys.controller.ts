import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { IdParam } from '../../platform/http/id-param.js';
import { pageOf, PageQuery } from '../../platform/http/page.js';
import {
  CreateInboundKeyDto,
  InboundKeyView,
  IssuedInboundKeyView,
  UpdateInboundKeyDto,
} from './inbound-key.dto.js';
import { InboundKeysService } from './inbound-keys.service.js';
import { InboundPreviewDto, InboundPreviewView } from './preview/inbound-preview.dto.js';
import { InboundPreviewService } from './preview/inbound-preview.service.js';

@ApiTags('Inbound')
@Controller('inbound-webhooks')
export class InboundKeysController {
  constructor(
    private readonly keys: InboundKeysService,
    private readonly previews: InboundPreviewService,
  ) {}

  @Post()
  @Operation('Create an inbound key', {
    scope: 'inbound:manage',
    status: 201,
    returns: IssuedInboundKeyView,
  })
  create(@Ctx() ctx: CallerContext, @Body() dto: CreateInboundKeyDto) {
    return this.keys.create(ctx, dto);
  }

  @Get()
  @Operation('List inbound keys', { scope: 'inbound:read', returns: pageOf(InboundKeyView) })
  list(@Ctx() ctx: CallerContext, @Query() query: PageQuery) {
    return this.keys.list(ctx, query);
  }

  @Get(':id')
  @Operation('Read an inbound key', {
    scope: 'inbound:read',
    returns: InboundKeyView,
    errors: [404],
  })
  get(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.keys.get(ctx, id);
  }

  @Patch(':id')
  @Operation('Change an inbound key', {
    scope: 'inbound:manage',
    returns: InboundKeyView,
    errors: [404],
  })
  update(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: UpdateInboundKeyDto) {
    return this.keys.update(ctx, id, dto);
  }

  @Post(':id/preview')
  @Operation('Show the tasks that a request would create, without creating them', {
    scope: 'inbound:manage',
    returns: InboundPreviewView,
    errors: [404, 422],
  })
  preview(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: InboundPreviewDto) {
    return this.previews.preview(ctx, id, dto);
  }

  @Post(':id/rotate')
  @Operation('Replace the key and its secret', {
    scope: 'inbound:manage',
    idempotent: true,
    returns: IssuedInboundKeyView,
    errors: [404],
  })
  rotate(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.keys.rotate(ctx, id);
  }

  @Delete(':id')
  @Operation('Delete an inbound key', { scope: 'inbound:manage', errors: [404] })
  remove(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.keys.remove(ctx, id);
  }
}
