import { Column, Entity } from 'typeorm';
import { WorkspaceRecord } from '../../platform/database/workspace-record.js';

@Entity('comments')
export class Comment extends WorkspaceRecord {
  @Column('uuid') taskId!: string;
  /** Null for somebody outside the workspace. */
  @Column('uuid', { nullable: true }) authorId!: string | null;
  @Column('text', { nullable: true }) authorName!: string | null;
  @Column('text') body!: string;
  @Column('uuid', { array: true }) mentions!: string[];
}
