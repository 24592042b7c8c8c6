import { Injectable } from '@nestjs/common';
import { Batcher } from '../../platform/database/batcher.js';
import { violates } from '../../platform/database/database-errors.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import { ProjectDirectory } from '../projects/project-directory.js';
import type { ProjectRef } from '../projects/project.entity.js';

export interface References {
  projectId?: string;
  sprintId?: string | null;
  assigneeId?: string | null;
}

interface Question {
  workspaceId: string;
  tasks: References[];
}

interface Found {
  projects: (ProjectRef & { isDefault: boolean })[];
  /** The project of each sprint. */
  sprints: Record<string, string>;
  members: string[];
}

/** Those of the projects, sprints and members asked about that the workspace has. */
export class KnownReferences {
  constructor(
    private readonly found: Found,
    private readonly defaultProject: ProjectRef,
  ) {}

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
  private readonly questions = new Batcher((batch: Question[]) => this.answer(batch));

  constructor(
    private readonly db: Database,
    private readonly projects: ProjectDirectory,
  ) {}

  lookUp(workspaceId: string, tasks: References[]): Promise<KnownReferences> {
    return this.questions.add({ workspaceId, tasks }, workspaceId);
  }

  /** Keeps the assignees from being removed until the commit, so that removal sees their tasks. */
  async holdAssignees(tx: Transaction, tasks: References[]): Promise<void> {
    const ids = distinct(tasks, 'assigneeId');
    if (ids.length === 0) return;
    const present = await tx.query(
      'SELECT FROM members WHERE id = ANY ($1) AND removed_at IS NULL FOR SHARE',
      [ids],
    );
    if (present.length < ids.length) throw lost('assignee');
  }

  private async answer(batch: Question[]): Promise<KnownReferences[]> {
    const { workspaceId } = batch[0] as Question;
    const tasks = batch.flatMap((question) => question.tasks);
    const [found] = (await this.db.query<Found>(
      `WITH sprint AS (SELECT id, project_id FROM sprints WHERE workspace_id = $1 AND id = ANY ($3))
       SELECT
         (SELECT coalesce(json_agg(p), '[]') FROM (
            SELECT id, name, key, is_default AS "isDefault" FROM projects
            WHERE workspace_id = $1
              AND (is_default OR id = ANY ($2) OR id IN (SELECT project_id FROM sprint))) p
         ) AS projects,
         (SELECT coalesce(json_object_agg(id, project_id), '{}') FROM sprint) AS sprints,
         ARRAY(
           SELECT id FROM members WHERE workspace_id = $1 AND id = ANY ($4) AND removed_at IS NULL
         ) AS members`,
      [
        workspaceId,
        distinct(tasks, 'projectId'),
        distinct(tasks, 'sprintId'),
        distinct(tasks, 'assigneeId'),
      ],
    )) as [Found];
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
