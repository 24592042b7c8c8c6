import { Column, Entity } from 'typeorm';
import { WorkspaceRecord } from '../../platform/database/workspace-record.js';

/** Lets whoever has its token act for one tenant, until it expires or its row is deleted. */
@Entity('portal_links')
export class PortalLink extends WorkspaceRecord {
  @Column('text') tenantId!: string;
  @Column('text') tokenHash!: string;
  @Column('boolean') readOnly!: boolean;
  @Column('timestamptz') expiresAt!: Date;
}
