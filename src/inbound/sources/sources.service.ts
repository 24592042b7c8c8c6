import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import type { RequestContext } from '../../auth/request-context.js';
import { EventTypesService } from '../../events/event-types/event-types.service.js';
import { DEFAULT_OVERLAP_SECONDS } from '../../outbound/webhooks/webhook.dto.js';
import { Database } from '../../platform/database/database.js';
import { newRecord } from '../../platform/database/workspace-record.js';
import { ApiError } from '../../platform/http/api-error.js';
import { type Page, readPage } from '../../platform/http/page.js';
import { PublicUrl } from '../../platform/http/public-url.js';
import { Clock } from '../../platform/runtime/clock.js';
import { digest } from '../../platform/secrets/digest.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { MASK } from '../../platform/secrets/url-secrets.js';
import { TenantErasure } from '../../workspaces/tenants/tenant-erasure.js';
import { TenantsService } from '../../workspaces/tenants/tenants.service.js';
import { openSecrets, sealSecrets } from './source-secrets.js';
import { validateSource } from './source-validation.js';
import type {
  CreateSourceDto,
  IssuedSourceView,
  RotateSourceDto,
  SourceQuery,
  SourceView,
  UpdateSourceDto,
} from './source.dto.js';
import { Source } from './source.entity.js';
import { sourceView } from './source.view.js';

const TOKEN_PREFIX_LENGTH = 12;

@Injectable()
export class SourcesService {
  constructor(
    @InjectRepository(Source) private readonly sources: Repository<Source>,
    private readonly tenants: TenantsService,
    private readonly publicUrl: PublicUrl,
    private readonly box: SecretBox,
    private readonly db: Database,
    private readonly clock: Clock,
    erasure: TenantErasure,
    types: EventTypesService,
  ) {
    types.addPrefixes((workspaceId) => this.prefixes(workspaceId));
    erasure.register({
      name: 'sources',
      stop: async (tx, { workspaceId, tenantId }) => {
        await tx.repository(Source).delete({ workspaceId, tenantId });
      },
      erase: () => Promise.resolve(0),
    });
    erasure.registerTable('inbound_requests');
  }

  async create(ctx: RequestContext, dto: CreateSourceDto): Promise<IssuedSourceView> {
    validateSource(dto.provider, dto);
    const { provider, prefix = provider, tenantId = null, enabled = true } = dto;
    const { verifyToken, ...options } = dto.options ?? {};
    const { shown, stored } = this.newToken();
    const source: Source = {
      ...newRecord(ctx.workspaceId, this.clock.now()),
      ...{ name: dto.name.trim(), provider, prefix, options, tenantId, enabled },
      ...stored,
      sealedSecrets: sealSecrets(this.box, { secret: dto.secret, verifyToken }),
      previousTokenHash: null,
      previousTokenExpiresAt: null,
      previousSecretExpiresAt: null,
    };
    const response = { ...this.view(source), ...shown };
    if (tenantId !== null) await this.tenants.mention(ctx, tenantId);
    return this.db.transaction(async (tx) => {
      if (tenantId !== null) await this.tenants.lock(tx, ctx.workspaceId, tenantId);
      await tx.repository(Source).insert(source);
      await ctx.idempotency?.saveResponse(tx, response);
      return response;
    });
  }

  list({ workspaceId }: RequestContext, query: SourceQuery): Promise<Page<SourceView>> {
    const { provider, tenantId } = query;
    const rows = this.sources
      .createQueryBuilder()
      .where({ workspaceId, ...(provider && { provider }), ...(tenantId && { tenantId }) });
    return readPage(rows, query, (source) => this.view(source));
  }

  async get({ workspaceId }: RequestContext, id: string): Promise<SourceView> {
    const source = await this.sources.findOneBy({ workspaceId, id });
    if (!source) throw ApiError.notFound('Source');
    return this.view(source);
  }

  update(ctx: RequestContext, id: string, dto: UpdateSourceDto): Promise<SourceView> {
    return this.change(ctx, id, (source) => {
      validateSource(source.provider, dto);
      const { name = source.name, prefix = source.prefix, enabled = source.enabled } = dto;
      const { verifyToken: _, ...options } = dto.options ?? { ...source.options };
      return { name: name.trim(), prefix, enabled, options, ...this.changedSecrets(source, dto) };
    });
  }

  /** Replaces the token, and so the URL. The provider's secret stays. */
  async rotate(ctx: RequestContext, id: string, dto: RotateSourceDto): Promise<IssuedSourceView> {
    const { shown, stored } = this.newToken();
    const { overlapSeconds } = dto;
    const rotated = await this.change(ctx, id, ({ tokenHash }) => ({
      ...stored,
      previousTokenHash: overlapSeconds ? tokenHash : null,
      previousTokenExpiresAt: overlapSeconds ? this.clock.after(overlapSeconds * 1000) : null,
    }));
    return { ...rotated, ...shown };
  }

  remove({ workspaceId }: RequestContext, id: string): Promise<void> {
    return this.db.transaction(async (tx) => {
      const { affected } = await tx.repository(Source).delete({ workspaceId, id });
      if (!affected) throw ApiError.notFound('Source');
    });
  }

  private async prefixes(workspaceId: string): Promise<string[]> {
    const rows = await this.sources
      .createQueryBuilder()
      .select('DISTINCT prefix')
      .where({ workspaceId })
      .getRawMany<{ prefix: string }>();
    return rows.map(({ prefix }) => prefix);
  }

  private change(
    { workspaceId }: RequestContext,
    id: string,
    changesTo: (source: Source) => Partial<Source>,
  ): Promise<SourceView> {
    return this.db.transaction(async (tx) => {
      const sources = tx.repository(Source);
      const lock = { mode: 'pessimistic_write' } as const;
      const source = await sources.findOne({ where: { workspaceId, id }, lock });
      if (!source) throw ApiError.notFound('Source');
      const changes = { ...changesTo(source), updatedAt: this.clock.now() };
      await sources.update(id, changes);
      return this.view({ ...source, ...changes });
    });
  }

  /** Sending the same secret again changes nothing, so that a repeat cannot end an overlap. */
  private changedSecrets(source: Source, dto: UpdateSourceDto): Partial<Source> {
    const { overlapSeconds = DEFAULT_OVERLAP_SECONDS, options, secret } = dto;
    const secrets = openSecrets(this.box, source);
    if (options && options.verifyToken !== MASK) secrets.verifyToken = options.verifyToken;

    let { previousSecretExpiresAt } = source;
    if (secret && secret !== secrets.secret) {
      Object.assign(secrets, { secret, previousSecret: secrets.secret });
      previousSecretExpiresAt = secrets.previousSecret
        ? this.clock.after(overlapSeconds * 1000)
        : null;
    } else if (dto.overlapSeconds === 0) {
      previousSecretExpiresAt = null;
    }
    return { sealedSecrets: sealSecrets(this.box, secrets), previousSecretExpiresAt };
  }

  private newToken() {
    const token = `src_${randomBytes(32).toString('hex')}`;
    return {
      shown: { token, url: this.publicUrl.of(`/api/v1/ingest/${token}`) },
      stored: { tokenHash: digest(token), tokenPrefix: token.slice(0, TOKEN_PREFIX_LENGTH) },
    };
  }

  private view(source: Source): SourceView {
    return sourceView(source, openSecrets(this.box, source), this.clock.now());
  }
}
