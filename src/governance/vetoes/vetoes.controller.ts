import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { IdParam } from '../../platform/http/id-param.js';
import { pageOf, PageQuery } from '../../platform/http/page.js';
import { MoveOperation } from '../proposals/move-operation.js';
import { EscalateDto, EscalationVoteDto, VetoDto, VetoView } from './veto.dto.js';
import { VetoesService } from './vetoes.service.js';

@ApiTags('Governance')
@Controller('proposals/:id')
export class VetoesController {
  constructor(private readonly vetoes: VetoesService) {}

  @Post('veto')
  @MoveOperation('Veto an open or voting proposal, as a vetoer')
  exercise(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: VetoDto) {
    return this.vetoes.exercise(ctx, id, dto);
  }

  @Post('withdraw-veto')
  @MoveOperation('Withdraw your veto', {
    description: 'Voting goes on for the time that it had left.',
  })
  withdraw(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.vetoes.withdraw(ctx, id);
  }

  @Post('escalate')
  @MoveOperation('Put a veto of your proposal before all vetoers')
  escalate(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: EscalateDto) {
    return this.vetoes.escalate(ctx, id, dto);
  }

  @Post('escalation-vote')
  @MoveOperation('Vote to overturn or uphold an escalated veto, as a vetoer')
  vote(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: EscalationVoteDto) {
    return this.vetoes.vote(ctx, id, dto);
  }

  @Get('vetoes')
  @Operation("List a proposal's vetoes, newest first", {
    scope: 'governance:read',
    returns: pageOf(VetoView),
    errors: [404],
  })
  list(@Ctx() ctx: CallerContext, @IdParam() id: string, @Query() query: PageQuery) {
    return this.vetoes.list(ctx, id, query);
  }
}
