import { Injectable } from '@nestjs/common';
import { JwtService } from '@nestjs/jwt';
import { LRUCache } from 'lru-cache';
import { Batcher } from '../platform/database/batcher.js';
import { firstIdAt } from '../platform/database/ids.js';
import { ApiError } from '../platform/http/api-error.js';
import { isUuid } from '../platform/http/field-kinds.js';
import { Clock } from '../platform/runtime/clock.js';
import { Keyring, type TokenKey } from '../platform/secrets/keyring.js';
import { CallerRepository } from './caller.repository.js';
import { isPortalToken, PortalTokens } from './portal/portal-tokens.js';
import type { Caller, PortalCaller } from './request-context.js';

/** For processes that see a rotation late, or whose clocks are ahead. */
const ROTATION_GRACE_MS = 60_000;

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
  private readonly verified = new LRUCache<string, { claims: Claims; keyVersion: number }>({
    max: 10_000,
  });
  private readonly lookups = new Batcher((ids: string[]) => this.callers.byCredential(ids));

  constructor(
    private readonly jwt: JwtService,
    private readonly keys: Keyring,
    private readonly callers: CallerRepository,
    private readonly portalTokens: PortalTokens,
    private readonly clock: Clock,
  ) {}

  issue(memberId: string, credentialId: string, expiresAt: Date | null): string {
    const expiry = expiresAt && { exp: Math.ceil(expiresAt.getTime() / 1000) };
    const claims: Claims = { sub: memberId, jti: credentialId, ...expiry };
    return this.jwt.sign(claims, { secret: this.keys.inUse.tokenKeys[0].secret });
  }

  async identify(token: string): Promise<Caller | PortalCaller> {
    if (isPortalToken(token)) return this.portalTokens.identify(token);
    const { jti, exp = Infinity } = this.claimsOf(token);
    if (exp * 1000 <= this.clock.now().getTime()) {
      throw new ApiError(401, 'token_expired', 'The token has expired');
    }
    const caller = await this.lookups.add(jti);
    if (!caller) throw tokenRevoked();
    return caller;
  }

  private claimsOf(token: string): Claims {
    const { version, tokenKeys } = this.keys.inUse;
    const known = this.verified.get(token);
    if (known?.keyVersion === version) return known.claims;

    for (const key of tokenKeys) {
      const claims = this.verify(token, key);
      if (!claims) continue;
      this.verified.set(token, { claims, keyVersion: version });
      return claims;
    }
    throw new ApiError(401, 'invalid_token', 'The token is not one that this server issued');
  }

  /** A retired key may have leaked, so it cannot sign for a credential from after its time. */
  private verify(token: string, { secret, retiredAt }: TokenKey): Claims | undefined {
    let claims: Claims;
    try {
      claims = this.jwt.verify(token, { secret, algorithms: ['HS256'], ignoreExpiration: true });
    } catch {
      return undefined;
    }
    const idLimit = retiredAt && firstIdAt(new Date(retiredAt.getTime() + ROTATION_GRACE_MS));
    return !idLimit || (isUuid(claims.jti) && claims.jti.toLowerCase() < idLimit)
      ? claims
      : undefined;
  }
}

export function tokenRevoked(): ApiError {
  return new ApiError(401, 'token_revoked', 'The token has been revoked');
}
