import { Column, Entity } from 'typeorm';
import type { TaskPriority } from '../../events/catalogue/board-shapes.js';
import { WorkspaceRecord } from '../../platform/database/workspace-record.js';
import type { PresetName } from './presets/presets.js';

@Entity('inbound_keys')
export class InboundKey extends WorkspaceRecord {
  @Column('text') name!: string;
  @Column('text') keyHash!: string;
  @Column('text') keyPrefix!: string;
  @Column('text') sealedSecret!: string;
  /** Null for the default project. */
  @Column('uuid', { nullable: true }) projectId!: string | null;
  @Column('uuid', { nullable: true }) defaultAgentId!: string | null;
  @Column('text', { nullable: true }) defaultPriority!: TaskPriority | null;
  @Column('text', { array: true }) defaultTags!: string[];
  /** At most one of `preset` and `mapping` is set. */
  @Column('text', { nullable: true }) preset!: PresetName | null;
  @Column('text', { nullable: true }) mapping!: string | null;
  @Column('boolean') requireSignature!: boolean;
  @Column('boolean') enabled!: boolean;
  @Column('timestamptz', { nullable: true }) lastUsedAt!: Date | null;
}
