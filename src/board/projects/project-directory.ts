import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import type { Transaction } from '../../platform/database/transaction.js';
import { newRecord } from '../../platform/database/workspace-record.js';
import { ApiError } from '../../platform/http/api-error.js';
import { Clock } from '../../platform/runtime/clock.js';
import { Project } from './project.entity.js';

/** How the rest of the board, and other modules, look up projects. */
@Injectable()
export class ProjectDirectory {
  constructor(
    @InjectRepository(Project) private readonly projects: Repository<Project>,
    private readonly clock: Clock,
  ) {}

  /** Created when it is first needed. Nobody asked for it, so no event announces it. */
  async defaultOf(workspaceId: string): Promise<Project> {
    const where = { workspaceId, isDefault: true };
    const existing = await this.projects.findOneBy(where);
    if (existing) return existing;

    const record = newRecord(workspaceId, this.clock.now());
    await this.projects
      .createQueryBuilder()
      .insert()
      .values({ ...record, key: 'TASK', name: 'Tasks', description: null, isDefault: true })
      .orIgnore()
      .execute();
    return this.projects.findOneByOrFail(where);
  }

  /** The project that a request's `field` names, or a 400 that says it names none. */
  async referenced(workspaceId: string, field: string, id: string, tx?: Transaction) {
    const project = await (tx?.repository(Project) ?? this.projects).findOneBy({ workspaceId, id });
    if (!project) throw ApiError.invalid(`${field} ${id} is not a project of this workspace`);
    return project;
  }
}
