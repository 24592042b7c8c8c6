import { Body, Controller, Delete, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { IdParam } from '../platform/http/id-param.js';
import { pageOf, PageQuery } from '../platform/http/page.js';
import { ApiTokenView, CreateApiTokenDto, CreatedApiTokenView } from './api-token.dto.js';
import { ApiTokensService } from './api-tokens.service.js';
import { Operation } from './operation.decorator.js';
import { type CallerContext, Ctx } from './request-context.js';

@ApiTags('Authentication')
@Controller('api-tokens')
export class ApiTokensController {
  constructor(private readonly tokens: ApiTokensService) {}

  @Post()
  @Operation('Make an API token', {
    scope: 'tokens:manage',
    status: 201,
    returns: CreatedApiTokenView,
    errors: [404],
  })
  create(@Ctx() ctx: CallerContext, @Body() dto: CreateApiTokenDto) {
    return this.tokens.create(ctx, dto);
  }

  @Get()
  @Operation('List API tokens', { scope: 'tokens:manage', returns: pageOf(ApiTokenView) })
  list(@Ctx() ctx: CallerContext, @Query() query: PageQuery) {
    return this.tokens.list(ctx, query);
  }

  @Delete(':id')
  @Operation('Revoke an API token', { scope: 'tokens:manage', errors: [404] })
  revoke(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.tokens.revoke(ctx, id);
  }
}
