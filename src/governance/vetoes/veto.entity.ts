import { Column, Entity } from 'typeorm';
import type { VetoStatus } from '../../events/catalogue/governance-shapes.js';
import { WorkspaceRecord } from '../../platform/database/workspace-record.js';
import type { Escalation } from './escalation.js';

@Entity('vetoes')
export class Veto extends WorkspaceRecord {
  @Column('uuid') proposalId!: string;
  @Column('uuid') vetoerId!: string;
  @Column('text') reason!: string;
  @Column('text') status!: VetoStatus;
  /** A veto stops the voting clock. Null if voting had not begun. */
  @Column('bigint', { nullable: true }) votingLeftMs!: number | null;
  @Column('jsonb', { nullable: true }) escalation!: Escalation | null;
}
