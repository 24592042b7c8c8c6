import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { And, In, LessThan, MoreThanOrEqual, Repository } from 'typeorm';
import { AuditEntry } from '../../auth/audit/audit-entry.entity.js';
import type { RequestContext } from '../../auth/request-context.js';
import { Settings } from '../../platform/config/settings.js';
import { firstIdAt } from '../../platform/database/ids.js';
import { type Page, readPage } from '../../platform/http/page.js';
import { Retention } from '../../platform/retention/retention.js';
import { TenantErasure } from '../../workspaces/tenants/tenant-erasure.js';
import { AuditErasureRepository, erasedTenantId } from './audit-erasure.repository.js';
import { type AuditEntryView, auditEntryView, type AuditLogQuery } from './audit-log.dto.js';

const DAY_MS = 86_400_000;

@Injectable()
export class AuditLogService {
  constructor(
    @InjectRepository(AuditEntry) private readonly entries: Repository<AuditEntry>,
    repository: AuditErasureRepository,
    erasure: TenantErasure,
    retention: Retention,
    settings: Settings,
  ) {
    retention.registerTable('audit_entries', 'at', settings.auditRetentionDays * DAY_MS);
    erasure.register({
      name: 'audit_entries',
      erase: (tx, tenant, limit) => repository.anonymize(tx, tenant, limit),
    });
  }

  list({ workspaceId }: RequestContext, query: AuditLogQuery): Promise<Page<AuditEntryView>> {
    const { limit, cursor, since, until, tenantId, ...filters } = query;
    const period = [
      ...(since ? [MoreThanOrEqual(firstIdAt(since))] : []),
      ...(until ? [LessThan(firstIdAt(until))] : []),
    ];
    const where = {
      ...filters,
      ...(period.length > 0 && { id: And(...period) }),
      ...(tenantId && { tenantId: In([tenantId, erasedTenantId(tenantId)]) }),
      workspaceId,
    };
    const rows = this.entries.createQueryBuilder().where(where);
    return readPage(rows, { limit, cursor }, auditEntryView);
  }
}
