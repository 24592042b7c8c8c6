import { Column, Entity } from 'typeorm';
import type { AppealStatus } from '../../events/catalogue/governance-shapes.js';
import { WorkspaceRecord } from '../../platform/database/workspace-record.js';

@Entity('appeals')
export class Appeal extends WorkspaceRecord {
  @Column('uuid') proposalId!: string;
  @Column('uuid') appellantId!: string;
  /** A round has at most one decision, so this says which one is appealed. */
  @Column('integer') round!: number;
  @Column('text') reason!: string;
  @Column('text') status!: AppealStatus;
  @Column('uuid', { nullable: true }) reviewerId!: string | null;
  @Column('text', { nullable: true }) reviewNote!: string | null;
}
