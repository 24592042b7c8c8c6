import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { IdParam } from '../../platform/http/id-param.js';
import { pageOf, PageQuery } from '../../platform/http/page.js';
import { CreateProjectDto, ProjectView, UpdateProjectDto } from './project.dto.js';
import { ProjectsService } from './projects.service.js';

@ApiTags('Projects')
@Controller('projects')
export class ProjectsController {
  constructor(private readonly projects: ProjectsService) {}

  @Post()
  @Operation('Create a project', { scope: 'tasks:write', status: 201, returns: ProjectView })
  create(@Ctx() ctx: CallerContext, @Body() dto: CreateProjectDto) {
    return this.projects.create(ctx, dto);
  }

  @Get()
  @Operation('List projects', { scope: 'tasks:read', returns: pageOf(ProjectView) })
  list(@Ctx() ctx: CallerContext, @Query() query: PageQuery) {
    return this.projects.list(ctx, query);
  }

  @Get(':id')
  @Operation('Read a project', { scope: 'tasks:read', returns: ProjectView, errors: [404] })
  get(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.projects.get(ctx, id);
  }

  @Patch(':id')
  @Operation('Change a project', { scope: 'tasks:write', returns: ProjectView, errors: [404, 409] })
  update(@Ctx() ctx: CallerContext, @IdParam() id: string, @Body() dto: UpdateProjectDto) {
    return this.projects.update(ctx, id, dto);
  }

  @Delete(':id')
  @Operation('Delete a project that has no tasks, with its sprints', {
    scope: 'tasks:write',
    errors: [404, 409],
  })
  remove(@Ctx() ctx: CallerContext, @IdParam() id: string) {
    return this.projects.remove(ctx, id);
  }
}
