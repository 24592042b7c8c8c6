import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { ApiError } from '../platform/http/api-error.js';
import { hopsOf } from '../platform/http/hops.js';
import { BearerTokens } from './bearer-tokens.js';
import { PortalAccess } from './portal/portal-access.js';
import { allowOtherSites } from './portal/portal-cors.js';
import { isPortalToken } from './portal/portal-tokens.js';
import type { Caller, PortalCaller } from './request-context.js';
import { grantedScopes, type Scope } from './scopes.js';

export const Access = Reflector.createDecorator<Scope | 'any' | 'public'>();

/** Guards every route. One that declares no access is open to nobody. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly tokens: BearerTokens,
    private readonly portal: PortalAccess,
  ) {}

  async canActivate(host: ExecutionContext): Promise<boolean> {
    const access = this.reflector.get(Access, host.getHandler());
    if (access === 'public') return true;

    const request = host.switchToHttp().getRequest<FastifyRequest>();
    const token = bearerToken(request);
    if (isPortalToken(token)) allowOtherSites(host.switchToHttp().getResponse());
    const caller = await this.tokens.identify(token);
    if (!caller.actor) await this.portal.authorize(caller, host);
    if (access !== 'any') requireScope(caller, access);
    request.caller = {
      requestId: request.id,
      hops: hopsOf(request),
      trace: request.trace,
      ...caller,
    };
    return true;
  }
}

export function requireScope(caller: Caller | PortalCaller, scope: Scope): void {
  if (caller.scopes.includes(scope)) return;
  if (!caller.actor) throw ApiError.forbidden(`A portal link does not have the ${scope} scope`);
  const { role } = caller;
  throw new ApiError(403, 'missing_scope', `This needs the ${scope} scope`, {
    hint: grantedScopes(role, null).includes(scope)
      ? 'Create a token that has it.'
      : `The ${role} role does not have it.`,
  });
}

function bearerToken({ headers }: FastifyRequest): string {
  const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  if (token) return token;
  throw new ApiError(401, 'missing_token', 'This route needs a bearer token', {
    hint: 'Send "Authorization: Bearer <token>", with a token from POST /api/v1/auth/login.',
  });
}
