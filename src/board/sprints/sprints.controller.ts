import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { IdParam } from '../../platform/http/id-param.js';
import { pageOf } from '../../platform/http/page.js';
import { CreateSprintDto, SprintQuery, SprintView, UpdateSprintDto } from './sprint.dto.js';
import { SprintsService } from './sprints.service.js';

@ApiTags('Sprints')
@Controller('sprints')
export class SprintsController {
  constructor(private readonly sprints: SprintsService) {}

  @Post()
  @Operation('Plan a sprint', { scope: 'tasks:write', status: 201, returns: SprintView })
  create(@Ctx() ctx: CallerContext, @Body() dto: CreateSprintDto) {
    return this.sprints.create(ctx, dto);
  }

  @Get()
  @Operation('List sprints', { scope: 'tasks:read', returns: pageOf(SprintView) })
  list(@Ctx() ctx: CallerContext, @Query() query: SprintQuery) {
    return this.sprints.list(ctx, query);
  }

  @Get(':id')
  @Operation('Read a sprint', { scope: 'tasks:read', returns: SprintView, errors: [404] })
  get(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.sprints.get(ctx, id);
  }

  @Patch(':id')
  @Operation('Change, start or complete a sprint', {
    scope: 'tasks:write',
    returns: SprintView,
    errors: [404],
  })
  update(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: UpdateSprintDto) {
    return this.sprints.update(ctx, id, dto);
  }

  @Delete(':id')
  @Operation('Delete a sprint, and keep its tasks', { scope: 'tasks:write', errors: [404, 409] })
  remove(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.sprints.remove(ctx, id);
  }
}
