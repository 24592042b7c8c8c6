import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { IdParam } from '../../platform/http/id-param.js';
import { pageOf } from '../../platform/http/page.js';
import { MoveOperation } from './move-operation.js';
import {
  CreateProposalDto,
  ProposalQuery,
  ProposalView,
  UpdateProposalDto,
} from './proposal.dto.js';
import { ProposalsService } from './proposals.service.js';

@ApiTags('Governance')
@Controller('proposals')
export class ProposalsController {
  constructor(private readonly proposals: ProposalsService) {}

  @Post()
  @Operation('Draft a proposal', { scope: 'governance:write', status: 201, returns: ProposalView })
  create(@Ctx() ctx: CallerContext, @Body() dto: CreateProposalDto) {
    return this.proposals.create(ctx, dto);
  }

  @Get()
  @Operation('List proposals, newest first', {
    scope: 'governance:read',
    returns: pageOf(ProposalView),
  })
  list(@Ctx() ctx: CallerContext, @Query() query: ProposalQuery) {
    return this.proposals.list(ctx, query);
  }

  @Get(':id')
  @Operation('Read a proposal', { scope: 'governance:read', returns: ProposalView, errors: [404] })
  get(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.proposals.get(ctx, id);
  }

  @Patch(':id')
  @MoveOperation('Edit your draft')
  update(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: UpdateProposalDto) {
    return this.proposals.update(ctx, id, dto);
  }

  @Delete(':id')
  @Operation('Delete your draft', { scope: 'governance:write', errors: [404, 409] })
  remove(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.proposals.remove(ctx, id);
  }

  @Post(':id/submit')
  @MoveOperation('Open your draft for review', {
    description: 'Pre-hooks on `proposal.submit` are asked first.',
  })
  submit(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.proposals.submit(ctx, id);
  }

  @Post(':id/archive')
  @MoveOperation('Archive a proposal, as its author or an admin')
  archive(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.proposals.archive(ctx, id);
  }
}
