import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { IdParam } from '../../platform/http/id-param.js';
import { pageOf, PageQuery } from '../../platform/http/page.js';
import { MoveOperation } from '../proposals/move-operation.js';
import { AppealView, FileAppealDto, ReviewAppealDto } from './appeal.dto.js';
import { AppealsService } from './appeals.service.js';

const REVIEW = { scope: 'governance:manage', returns: AppealView } as const;

@ApiTags('Governance')
@Controller('proposals/:id/appeals')
export class AppealsController {
  constructor(private readonly appeals: AppealsService) {}

  @Post()
  @MoveOperation('Appeal against a decision', { status: 201, returns: AppealView })
  file(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: FileAppealDto) {
    return this.appeals.file(ctx, id, dto);
  }

  @Get()
  @Operation("List a proposal's appeals, newest first", {
    scope: 'governance:read',
    returns: pageOf(AppealView),
    errors: [404],
  })
  list(@Ctx() ctx: CallerContext, @IdParam() id: string, @Query() query: PageQuery) {
    return this.appeals.list(ctx, id, query);
  }

  @Post(':appealId/accept')
  @MoveOperation('Accept an appeal, which begins a new round of voting', REVIEW)
  accept(
    @Ctx() ctx: CallerContext,
    @IdParam() proposalId: string,
    @IdParam('appealId') id: string,
    @Body() dto: ReviewAppealDto,
  ) {
    return this.appeals.review(ctx, { proposalId, id }, 'accept', dto);
  }

  @Post(':appealId/reject')
  @MoveOperation('Reject an appeal', REVIEW)
  reject(
    @Ctx() ctx: CallerContext,
    @IdParam() proposalId: string,
    @IdParam('appealId') id: string,
    @Body() dto: ReviewAppealDto,
  ) {
    return this.appeals.review(ctx, { proposalId, id }, 'reject', dto);
  }
}
