import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { JwtModule } from '@nestjs/jwt';
import { TypeOrmModule } from '@nestjs/typeorm';
import { RateLimitsModule } from '../platform/rate-limits/rate-limits.module.js';
import { AccessGuard } from './access.guard.js';
import { Account } from './account.entity.js';
import { AccountsService } from './accounts.service.js';
import { ApiToken } from './api-token.entity.js';
import { ApiTokensController } from './api-tokens.controller.js';
import { ApiTokensService } from './api-tokens.service.js';
import { AuditModule } from './audit/audit.module.js';
import { LoginAudit } from './audit/login-audit.js';
import { AuthController } from './auth.controller.js';
import { BearerTokens } from './bearer-tokens.js';
import { CallerRepository } from './caller.repository.js';
import { PasswordCheck } from './password-check.js';
import { PortalAccess } from './portal/portal-access.js';
import { PortalPreflight } from './portal/portal-cors.js';
import { PortalLink } from './portal/portal-link.entity.js';
import { PortalTokens } from './portal/portal-tokens.js';
import { Session } from './session.entity.js';
import { SessionsService } from './sessions.service.js';

@Module({
  imports: [
    TypeOrmModule.forFeature([Account, Session, ApiToken, PortalLink]),
    AuditModule,
    JwtModule.register({}),
    RateLimitsModule,
  ],
  controllers: [AuthController, ApiTokensController],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    AccountsService,
    ApiTokensService,
    BearerTokens,
    CallerRepository,
    LoginAudit,
    PasswordCheck,
    PortalAccess,
    PortalPreflight,
    PortalTokens,
    SessionsService,
  ],
  exports: [AccountsService, ApiTokensService, BearerTokens, CallerRepository, PortalTokens],
})
export class AuthModule {}
