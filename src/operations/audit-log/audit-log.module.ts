import { Module } from '@nestjs/common';
import { TenantsModule } from '../../workspaces/tenants/tenants.module.js';
import { AuditErasureRepository } from './audit-erasure.repository.js';
import { AuditLogController } from './audit-log.controller.js';
import { AuditLogService } from './audit-log.service.js';

@Module({
  imports: [TenantsModule],
  controllers: [AuditLogController],
  providers: [AuditErasureRepository, AuditLogService],
})
export class AuditLogModule {}
