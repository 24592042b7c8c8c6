import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { pageOf } from '../../platform/http/page.js';
import { AuditEntryView, AuditLogQuery } from './audit-log.dto.js';
import { AuditLogService } from './audit-log.service.js';

@ApiTags('Operations')
@Controller('audit-log')
export class AuditLogController {
  constructor(private readonly log: AuditLogService) {}

  @Get()
  @Operation('List logins and changes to settings, newest first', {
    scope: 'audit:read',
    returns: pageOf(AuditEntryView),
  })
  list(@Ctx() ctx: CallerContext, @Query() query: AuditLogQuery) {
    return this.log.list(ctx, query);
  }
}
