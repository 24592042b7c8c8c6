import { Column, Entity } from 'typeorm';
import { WorkspaceRecord } from '../../../platform/database/workspace-record.js';
import type { Item } from '../item.js';
import type { SyncedFields } from '../synced-fields.js';

/** An issue or pull request, and its task. */
@Entity('github_links')
export class GithubLink extends WorkspaceRecord {
  @Column('uuid') connectionId!: string;
  @Column('bigint', { nullable: true }) repositoryId!: number | null;
  /** As first seen, in lower case. It identifies the repository only where an id is missing. */
  @Column('text') repositoryName!: string;
  @Column('bigint') number!: number;
  @Column('text', { nullable: true }) headSha!: string | null;
  /** Null before the task is made, and after it is deleted or has moved to another link. */
  @Column('uuid', { nullable: true }) taskId!: string | null;
  @Column('jsonb') item!: Item;
  /** What the task was last given. Null until the task is made. */
  @Column('jsonb', { name: 'mirrored', nullable: true }) synced!: SyncedFields | null;
  @Column('integer') version!: number;
}
