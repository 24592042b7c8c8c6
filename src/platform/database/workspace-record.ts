import { Column, PrimaryColumn } from 'typeorm';
import { newId } from './ids.js';

/** The columns of a resource that belongs to a workspace. Ids are UUIDv7, so they sort by age. */
export abstract class WorkspaceRecord {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') workspaceId!: string;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') updatedAt!: Date;
}

export function newRecord(workspaceId: string, now: Date): WorkspaceRecord {
  return { id: newId(), workspaceId, createdAt: now, updatedAt: now };
}
