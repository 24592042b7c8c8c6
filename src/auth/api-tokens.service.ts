import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { violates } from '../platform/database/database-errors.js';
import { Database } from '../platform/database/database.js';
import { newRecord } from '../platform/database/workspace-record.js';
import { ApiError } from '../platform/http/api-error.js';
import { type Page, type PageQuery, readPage } from '../platform/http/page.js';
import { Clock } from '../platform/runtime/clock.js';
import { requireScope } from './access.guard.js';
import {
  type ApiTokenView,
  apiTokenView,
  type CreateApiTokenDto,
  type CreatedApiTokenView,
} from './api-token.dto.js';
import { ApiToken } from './api-token.entity.js';
import { BearerTokens, tokenRevoked } from './bearer-tokens.js';
import { CallerRepository, type Membership } from './caller.repository.js';
import type { CallerContext } from './request-context.js';
import { grantedScopes } from './scopes.js';

type Holder = Pick<Membership, 'id' | 'workspaceId' | 'role'>;

@Injectable()
export class ApiTokensService {
  constructor(
    @InjectRepository(ApiToken) private readonly tokens: Repository<ApiToken>,
    private readonly bearer: BearerTokens,
    private readonly callers: CallerRepository,
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** A token never holds a scope that its creator lacks, and never outlives a token that creates it. */
  async create(ctx: CallerContext, dto: CreateApiTokenDto): Promise<CreatedApiTokenView> {
    for (const scope of dto.scopes) requireScope(ctx, scope);
    const latest = ctx.credential.expiresAt;
    if (latest && dto.expiresAt && dto.expiresAt > latest) {
      throw ApiError.forbidden(`expiresAt is after this token's own, ${latest.toISOString()}`);
    }
    const holder = await this.holder(ctx, dto.memberId);
    const parentId = ctx.credential.kind === 'token' ? ctx.credential.id : null;
    try {
      return await this.issue(holder, { ...dto, expiresAt: dto.expiresAt ?? latest }, parentId);
    } catch (error) {
      throw violates(error, 'api_tokens_parent') ? tokenRevoked() : error;
    }
  }

  /** For a caller that is trusted already, as the command line is. */
  async issue(
    holder: Holder,
    dto: Omit<CreateApiTokenDto, 'memberId'>,
    parentId: string | null = null,
  ) {
    const { name, scopes, expiresAt = null } = dto;
    const now = this.clock.now();
    if (expiresAt && expiresAt <= now) throw ApiError.invalid('expiresAt must be in the future');
    const beyond = scopes.find((scope) => !grantedScopes(holder.role, null).includes(scope));
    if (beyond) throw ApiError.forbidden(`The ${holder.role} role cannot hold the ${beyond} scope`);

    const token: ApiToken = {
      ...newRecord(holder.workspaceId, now),
      memberId: holder.id,
      parentId,
      name,
      scopes: [...new Set(scopes)],
      expiresAt,
    };
    return this.db.transaction(async (tx) => {
      await tx.repository(ApiToken).insert(token);
      return { ...apiTokenView(token), token: this.bearer.issue(holder.id, token.id, expiresAt) };
    });
  }

  list(ctx: CallerContext, query: PageQuery): Promise<Page<ApiTokenView>> {
    return readPage(this.tokens.createQueryBuilder().where(visibleTo(ctx)), query, apiTokenView);
  }

  revoke(ctx: CallerContext, id: string): Promise<void> {
    return this.db.transaction(async (tx) => {
      const { affected } = await tx.repository(ApiToken).delete({ id, ...visibleTo(ctx) });
      if (!affected) throw ApiError.notFound('API token');
    });
  }

  private async holder(ctx: CallerContext, memberId = ctx.actor.id): Promise<Holder> {
    if (memberId === ctx.actor.id)
      return { id: memberId, workspaceId: ctx.workspaceId, role: ctx.role };
    requireScope(ctx, 'members:manage');
    const member = await this.callers.membership(memberId);
    if (member?.workspaceId !== ctx.workspaceId) throw ApiError.notFound('Member');
    if (member.entityType !== 'bot') {
      throw ApiError.forbidden(
        'A token can be created for yourself or a bot, not for another person',
      );
    }
    return member;
  }
}

/** Those who manage members see every token, and others their own. */
function visibleTo({ workspaceId, scopes, actor }: CallerContext) {
  return scopes.includes('members:manage') ? { workspaceId } : { workspaceId, memberId: actor.id };
}
