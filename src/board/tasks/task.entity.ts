import { Column, Entity } from 'typeorm';
import type { TaskPriority, TaskSource, TaskStatus } from '../../events/catalogue/board-shapes.js';
import { exactJson } from '../../platform/database/storable.js';
import { WorkspaceRecord } from '../../platform/database/workspace-record.js';

export const CLOSED_STATUSES: TaskStatus[] = ['done', 'cancelled'];

export function isClosed(status: TaskStatus): boolean {
  return CLOSED_STATUSES.includes(status);
}

@Entity('tasks')
export class Task extends WorkspaceRecord {
  @Column('text') identifier!: string;
  @Column('uuid') projectId!: string;
  @Column('text') title!: string;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('text') status!: TaskStatus;
  @Column('text') priority!: TaskPriority;
  @Column('text', { array: true }) tags!: string[];
  @Column('uuid', { nullable: true }) assigneeId!: string | null;
  @Column('uuid', { nullable: true }) creatorId!: string | null;
  @Column('uuid', { nullable: true }) sprintId!: string | null;
  @Column('text', { transformer: exactJson }) metadata!: object;
  @Column('text') source!: TaskSource;
  /** Rises with every change, which is how a commit knows that what pre-hooks saw still holds. */
  @Column('integer') version!: number;
}

/** A task that is not stored yet. It gets its number in the commit, so that none is skipped. */
export type TaskDraft = Omit<Task, 'identifier'> & { identifier: null };
