import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { IdParam } from '../../platform/http/id-param.js';
import { pageOf, PageQuery } from '../../platform/http/page.js';
import { CommentView, CreateCommentDto, UpdateCommentDto } from './comment.dto.js';
import { CommentsService } from './comments.service.js';

@ApiTags('Comments')
@Controller('tasks/:id/comments')
export class CommentsController {
  constructor(private readonly comments: CommentsService) {}

  @Post()
  @Operation('Comment on a task', {
    scope: 'tasks:write',
    status: 201,
    returns: CommentView,
    errors: [404],
  })
  create(@Ctx() ctx: CallerContext, @IdParam() taskId: string, @Body() dto: CreateCommentDto) {
    return this.comments.create(ctx, taskId, dto);
  }

  @Get()
  @Operation("List a task's comments, newest first", {
    scope: 'tasks:read',
    returns: pageOf(CommentView),
    errors: [404],
  })
  list(@Ctx() ctx: CallerContext, @IdParam() taskId: string, @Query() query: PageQuery) {
    return this.comments.list(ctx, taskId, query);
  }

  @Get(':commentId')
  @Operation('Read a comment', { scope: 'tasks:read', returns: CommentView, errors: [404] })
  get(@Ctx() ctx: CallerContext, @IdParam() taskId: string, @IdParam('commentId') id: string) {
    return this.comments.get(ctx, { taskId, id });
  }

  @Patch(':commentId')
  @Operation('Edit a comment, as its author or an admin', {
    scope: 'tasks:write',
    returns: CommentView,
    errors: [404],
  })
  update(
    @Ctx() ctx: CallerContext,
    @IdParam() taskId: string,
    @IdParam('commentId') id: string,
    @Body() dto: UpdateCommentDto,
  ) {
    return this.comments.update(ctx, { taskId, id }, dto);
  }

  @Delete(':commentId')
  @Operation('Delete a comment, as its author or an admin', { scope: 'tasks:write', errors: [404] })
  remove(@Ctx() ctx: CallerContext, @IdParam() taskId: string, @IdParam('commentId') id: string) {
    return this.comments.remove(ctx, { taskId, id });
  }
}
