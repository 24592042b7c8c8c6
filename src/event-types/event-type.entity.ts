import { Column, Entity } from 'typeorm';
import { exactJson } from '../database/storable.js';
import { WorkspaceRecord } from '../database/workspace-record.js';
import type { JsonObject } from '../json/json.js';

/** An event type that a workspace registered. */
@Entity('event_types')
export class RegisteredType extends WorkspaceRecord {
  @Column('text') name!: string;
  @Column('text') description!: string;
  @Column('text', { nullable: true, transformer: exactJson }) schema!: JsonObject | null;
  @Column('text', { nullable: true, transformer: exactJson }) example!: JsonObject | null;
}
