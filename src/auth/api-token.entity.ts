import { Column, Entity } from 'typeorm';
import { WorkspaceRecord } from '../platform/database/workspace-record.js';
import type { Scope } from './scopes.js';

/** What an API token may do. The JWT itself is not stored. */
@Entity('api_tokens')
export class ApiToken extends WorkspaceRecord {
  @Column('uuid') memberId!: string;
  /** The API token that created it. The database deletes it with that one. */
  @Column('uuid', { nullable: true }) parentId!: string | null;
  @Column('text') name!: string;
  @Column('text', { array: true }) scopes!: Scope[];
  @Column('timestamptz', { nullable: true }) expiresAt!: Date | null;
}
