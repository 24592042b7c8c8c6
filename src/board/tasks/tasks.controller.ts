import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation, type OperationOptions } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { IdParam } from '../../platform/http/id-param.js';
import { pageOf } from '../../platform/http/page.js';
import { TaskCreator } from './task-creator.js';
import { TaskSearch } from './task-search.js';
import {
  AssignTaskDto,
  CreateTaskDto,
  TaskQuery,
  TaskView,
  TransitionTaskDto,
  UpdateTaskDto,
} from './task.dto.js';
import { TasksService } from './tasks.service.js';

const CHANGE: OperationOptions = { scope: 'tasks:write', returns: TaskView, errors: [404, 409] };

@ApiTags('Tasks')
@Controller('tasks')
export class TasksController {
  constructor(
    private readonly creator: TaskCreator,
    private readonly search: TaskSearch,
    private readonly tasks: TasksService,
  ) {}

  @Post()
  @Operation('Create a task', { scope: 'tasks:write', status: 201, returns: TaskView })
  create(@Ctx() ctx: CallerContext, @Body() dto: CreateTaskDto) {
    return this.creator.create(ctx, dto);
  }

  @Get()
  @Operation('List tasks, newest first', { scope: 'tasks:read', returns: pageOf(TaskView) })
  list(@Ctx() ctx: CallerContext, @Query() query: TaskQuery) {
    return this.search.list(ctx, query);
  }

  @Get(':id')
  @Operation('Read a task', { scope: 'tasks:read', returns: TaskView, errors: [404] })
  get(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.tasks.get(ctx, id);
  }

  @Patch(':id')
  @Operation('Change a task', CHANGE)
  update(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: UpdateTaskDto) {
    return this.tasks.change(ctx, id, dto);
  }

  @Post(':id/transition')
  @Operation('Move a task to another status', CHANGE)
  transition(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: TransitionTaskDto) {
    return this.tasks.change(ctx, id, dto);
  }

  @Post(':id/assign')
  @Operation('Assign a task', CHANGE)
  assign(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: AssignTaskDto) {
    return this.tasks.change(ctx, id, dto);
  }

  @Delete(':id')
  @Operation('Delete a task, with its comments', { scope: 'tasks:write', errors: [404, 409] })
  remove(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.tasks.remove(ctx, id);
  }
}
