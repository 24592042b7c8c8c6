import { Injectable } from '@nestjs/common';
import { JwtService } from '@nestjs/jwt';
import { LRUCache } from 'lru-cache';
import { Batcher } from '../platform/database/batcher.js';
import { ApiError } from '../platform/http/api-error.js';
import { Clock } from '../platform/runtime/clock.js';
import { CallerRepository } from './caller.repository.js';
import { isPortalToken, PortalTokens } from './portal/portal-tokens.js';
import type { Caller, PortalCaller } from './request-context.js';

interface Claims {
  /** The member. */
  sub: string;
  /** The session or API token, whose row must still exist. */
  jti: string;
  exp?: number;
}

/** Issues JWTs and finds who one stands for. Revocation and role changes take effect at once. */
@Injectable()
export class BearerTokens {
  private readonly verified = new LRUCache<string, Claims>({ max: 10_000 });
  private readonly lookups = new Batcher((ids: string[]) => this.callers.byCredential(ids));

  constructor(
    private readonly jwt: JwtService,
    private readonly callers: CallerRepository,
    private readonly portalTokens: PortalTokens,
    private readonly clock: Clock,
  ) {}

  issue(memberId: string, credentialId: string, expiresAt: Date | null): string {
    const expiry = expiresAt && { exp: Math.ceil(expiresAt.getTime() / 1000) };
    return this.jwt.sign({ sub: memberId, jti: credentialId, ...expiry } satisfies Claims);
  }

  async identify(token: string): Promise<Caller | PortalCaller> {
    if (isPortalToken(token)) return this.portalTokens.identify(token);
    const { jti, exp = Infinity } = this.verified.get(token) ?? this.verify(token);
    if (exp * 1000 <= this.clock.now().getTime()) {
      throw new ApiError(401, 'token_expired', 'The token has expired');
    }
    const caller = await this.lookups.add(jti);
    if (!caller) throw tokenRevoked();
    return caller;
  }

  private verify(token: string): Claims {
    try {
      const claims = this.jwt.verify<Claims>(token, {
        algorithms: ['HS256'],
        ignoreExpiration: true,
      });
      this.verified.set(token, claims);
      return claims;
    } catch {
      throw new ApiError(401, 'invalid_token', 'The token is not one that this server issued');
    }
  }
}

export function tokenRevoked(): ApiError {
  return new ApiError(401, 'token_revoked', 'The token has been revoked');
}
