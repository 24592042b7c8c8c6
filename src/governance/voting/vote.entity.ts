import { Column, Entity } from 'typeorm';
import type { VoteChoice } from '../../events/catalogue/governance-shapes.js';
import { WorkspaceRecord } from '../../platform/database/workspace-record.js';

@Entity('votes')
export class Vote extends WorkspaceRecord {
  @Column('uuid') proposalId!: string;
  @Column('uuid') voterId!: string;
  @Column('integer') round!: number;
  @Column('text') choice!: VoteChoice;
  /** The voter's weight when they voted. */
  @Column('double precision') weight!: number;
  @Column('text', { nullable: true }) reason!: string | null;
}
