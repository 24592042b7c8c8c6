import { Column, Entity } from 'typeorm';
import type { SprintStatus } from '../../events/catalogue/board-shapes.js';
import { WorkspaceRecord } from '../../platform/database/workspace-record.js';

@Entity('sprints')
export class Sprint extends WorkspaceRecord {
  @Column('uuid') projectId!: string;
  @Column('text') name!: string;
  @Column('text', { nullable: true }) goal!: string | null;
  @Column('text') status!: SprintStatus;
  @Column('timestamptz', { nullable: true }) startsAt!: Date | null;
  @Column('timestamptz', { nullable: true }) endsAt!: Date | null;
  @Column('uuid', { nullable: true }) creatorId!: string | null;
}
