import { Injectable } from '@nestjs/common';
import { Batcher } from '../../platform/database/batcher.js';
import { violates } from '../../platform/database/database-errors.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import { ProjectDirectory } from '../projects/project-directory.js';
import type { ProjectRef } from '../projects/project.entity.js';
import { type ExistingReferences, TaskReferenceRepository } from './task-reference.repository.js';

export interface References {
  projectId?: string;
  sprintId?: string | null;
  assigneeId?: string | null;
}

interface Lookup {
  workspaceId: string;
  tasks: References[];
}

/** Those of the projects, sprints and members asked about that the workspace has. */
export class KnownReferences {
  constructor(
    private readonly found: ExistingReferences,
    private readonly defaultProject: ProjectRef,
  ) {}

  get revision(): string | null {
    return this.found.revision;
  }

  hasMember(id: string): boolean {
    return this.found.members.includes(id);
  }

  /** Gives the task's project, or a 400 that names the reference at fault. */
  check({ projectId, sprintId, assigneeId }: References, path = ''): ProjectRef {
    const refuse = (problem: string) => ApiError.invalid(`${path}${problem}`);
    if (assigneeId && !this.hasMember(assigneeId)) {
      throw refuse(`assigneeId ${assigneeId} is not a member of this workspace`);
    }
    const sprintProjectId = sprintId ? this.found.sprints[sprintId] : undefined;
    if (sprintId && !sprintProjectId) {
      throw refuse(`sprintId ${sprintId} is not a sprint of this workspace`);
    }
    const wanted = projectId ?? sprintProjectId;
    if (!wanted) return this.defaultProject;

    const project = this.found.projects.find(({ id }) => id === wanted);
    if (!project) throw refuse(`projectId ${wanted} is not a project of this workspace`);
    if (sprintId && sprintProjectId !== wanted) {
      throw refuse(`sprintId ${sprintId} is a sprint of another project`);
    }
    return project;
  }
}

/** Looks up what tasks refer to. A workspace's concurrent requests share one query. */
@Injectable()
export class TaskReferences {
  private readonly lookups = new Batcher((batch: Lookup[]) => this.lookUpAll(batch));

  constructor(
    private readonly references: TaskReferenceRepository,
    private readonly projects: ProjectDirectory,
  ) {}

  lookUp(workspaceId: string, tasks: References[]): Promise<KnownReferences> {
    return this.lookups.add({ workspaceId, tasks }, workspaceId);
  }

  /** Keeps the assignees from being removed until the commit, so that removal sees their tasks. */
  async lockAssignees(tx: Transaction, tasks: References[]): Promise<void> {
    const ids = distinct(tasks, 'assigneeId');
    if (ids.length === 0) return;
    if (!(await this.references.lockMembers(tx, ids))) throw lost('assignee');
  }

  private async lookUpAll(batch: Lookup[]): Promise<KnownReferences[]> {
    const { workspaceId } = batch[0] as Lookup;
    const tasks = batch.flatMap((lookup) => lookup.tasks);
    const found = await this.references.findExisting(workspaceId, {
      projectIds: distinct(tasks, 'projectId'),
      sprintIds: distinct(tasks, 'sprintId'),
      memberIds: distinct(tasks, 'assigneeId'),
    });
    const defaultProject =
      found.projects.find(({ isDefault }) => isDefault) ??
      (await this.projects.defaultOf(workspaceId));
    const known = new KnownReferences(found, defaultProject);
    return batch.map(() => known);
  }
}

/** For a write whose project or sprint was deleted after it was looked up. */
export function explainLostReference(error: unknown): never {
  if (violates(error, 'tasks_project') || violates(error, 'sprints_project')) throw lost('project');
  if (violates(error, 'tasks_sprint')) throw lost('sprint');
  throw error;
}

function lost(what: string): ApiError {
  return ApiError.conflict('state_changed', `The ${what} was removed while this request ran`);
}

function distinct(tasks: References[], field: keyof References): string[] {
  return [...new Set(tasks.flatMap((task) => task[field] ?? []))];
}
