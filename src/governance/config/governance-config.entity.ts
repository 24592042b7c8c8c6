import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { VotingRule } from '../../events/catalogue/governance-shapes.js';

/** A workspace has a row only once its rules have been changed. */
@Entity('governance_configs')
export class GovernanceConfig {
  @PrimaryColumn('uuid') workspaceId!: string;
  @Column('text') votingRule!: VotingRule;
  @Column('double precision') quorum!: number;
  @Column('integer') votingSeconds!: number;
  @Column('integer') escalationWindowSeconds!: number;
  @Column('integer') escalationSeconds!: number;
  @Column('integer') appealWindowSeconds!: number;
  @Column('uuid', { array: true }) vetoerIds!: string[];
}

const HOUR = 3600;

export function defaultConfig(workspaceId: string): GovernanceConfig {
  return {
    workspaceId,
    votingRule: 'simple_majority',
    quorum: 0.5,
    votingSeconds: 72 * HOUR,
    escalationWindowSeconds: 48 * HOUR,
    escalationSeconds: 72 * HOUR,
    appealWindowSeconds: 7 * 24 * HOUR,
    vetoerIds: [],
  };
}
