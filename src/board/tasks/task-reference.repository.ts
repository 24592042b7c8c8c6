import { Injectable } from '@nestjs/common';
import { revisionOf } from '../../events/event.repository.js';
import { Database } from '../../platform/database/database.js';
import { prepared } from '../../platform/database/statement.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { ProjectRef } from '../projects/project.entity.js';

export interface ExistingReferences {
  projects: (ProjectRef & { isDefault: boolean })[];
  /** The project of each sprint. */
  sprints: Record<string, string>;
  members: string[];
  /** Of the workspace's log, which saves the pre-hooks a query. */
  revision: string | null;
}

@Injectable()
export class TaskReferenceRepository {
  constructor(private readonly db: Database) {}

  /** The result also includes the default project, and the project of each sprint. */
  async findExisting(
    workspaceId: string,
    ids: Record<'projectIds' | 'sprintIds' | 'memberIds', string[]>,
  ): Promise<ExistingReferences> {
    const [found] = await this.db.query<ExistingReferences>(
      prepared(`WITH sprint AS (SELECT id, project_id FROM sprints WHERE workspace_id = $1 AND id = ANY ($3))
       SELECT
         (SELECT coalesce(json_agg(p), '[]') FROM (
            SELECT id, name, key, is_default AS "isDefault" FROM projects
            WHERE workspace_id = $1
              AND (is_default OR id = ANY ($2) OR id IN (SELECT project_id FROM sprint))) p
         ) AS projects,
         (SELECT coalesce(json_object_agg(id, project_id), '{}') FROM sprint) AS sprints,
         ARRAY(
           SELECT id FROM members WHERE workspace_id = $1 AND id = ANY ($4) AND removed_at IS NULL
         ) AS members,
         ${revisionOf('$1')} AS revision`),
      [workspaceId, ids.projectIds, ids.sprintIds, ids.memberIds],
    );
    return found as ExistingReferences;
  }

  /** False if one of them has been removed. */
  async lockMembers(tx: Transaction, ids: string[]): Promise<boolean> {
    const present = await tx.query(
      'SELECT FROM members WHERE id = ANY ($1) AND removed_at IS NULL FOR SHARE',
      [ids],
    );
    return present.length === ids.length;
  }
}
