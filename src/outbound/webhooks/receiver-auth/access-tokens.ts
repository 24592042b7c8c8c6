import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { EgressClient } from '../../../platform/egress/egress-client.js';
import type { Exchange, OutgoingRequest } from '../../../platform/egress/exchange.js';
import { EgressError, TLS_FAILURE } from '../../../platform/egress/failure.js';
import { Clock } from '../../../platform/runtime/clock.js';
import {
  type ClientAuthentication,
  type OAuth2Client,
  readTokenResponse,
  tokenRequest,
} from './token-request.js';

const CACHE_BYTES = 20 * 1024 * 1024;
const EXPIRY_MARGIN_MS = 60_000;

/** What one version of one webhook needs to get a token. */
export interface TokenOwner extends Pick<OutgoingRequest, 'tls' | 'forTenant' | 'timeoutMs'> {
  /** No other webhook has it, so none can be given this one's token. */
  cacheKey: string;
  client: OAuth2Client;
  hideSecrets(text: string): string;
}

export interface AccessToken {
  value: string;
  fetchedAt: Date;
  renewAt: Date;
  authentication: ClientAuthentication;
  /** It replaced a token that the receiver rejected, and has yet to be accepted itself. */
  isUnproven: boolean;
}

/** Fetches OAuth2 tokens and caches them. Requests that need one at once share one fetch. */
@Injectable()
export class AccessTokens {
  private readonly fetching = new Map<string, Promise<AccessToken>>();
  private readonly cache = new LRUCache<string, AccessToken>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ value }) => value.length + 500,
  });

  constructor(
    private readonly egress: EgressClient,
    private readonly clock: Clock,
  ) {}

  /** A token other than `rejected`. Rejects with an `EgressError` that is fit for the log. */
  get(owner: TokenOwner, rejected?: AccessToken): Promise<AccessToken> {
    const { cacheKey } = owner;
    const underWay = this.fetching.get(cacheKey);
    if (underWay) return underWay;
    const cached = this.cache.get(cacheKey);
    if (cached && cached !== rejected && this.clock.now() < cached.renewAt) {
      return Promise.resolve(cached);
    }

    const fetched = this.fetch(owner, cached?.authentication ?? 'basic')
      .then((token) => {
        token.isUnproven = rejected !== undefined;
        this.cache.set(cacheKey, token);
        return token;
      })
      .finally(() => this.fetching.delete(cacheKey));
    this.fetching.set(cacheKey, fetched);
    return fetched;
  }

  private async fetch(owner: TokenOwner, first: ClientAuthentication): Promise<AccessToken> {
    const fetchedAt = this.clock.now();
    const deadline = performance.now() + owner.timeoutMs;
    const ask = async (authentication: ClientAuthentication) => {
      const exchange = await this.send(owner, authentication, deadline);
      return { ...readTokenResponse(exchange, (text) => owner.hideSecrets(text)), authentication };
    };

    let response = await ask(first);
    if (response.kind === 'client_rejected')
      response = await ask(first === 'basic' ? 'body' : 'basic');
    if (response.kind !== 'token') throw new EgressError(response.cause);

    const { value, lifetimeSeconds, authentication } = response;
    const lifetimeMs = lifetimeSeconds * 1000;
    const usableMs = lifetimeMs - Math.min(EXPIRY_MARGIN_MS, lifetimeMs / 10);
    const renewAt = new Date(fetchedAt.getTime() + usableMs);
    return { value, fetchedAt, renewAt, authentication, isUnproven: false };
  }

  /** A receiver under a private authority often has a token endpoint under a public one. */
  private async send(
    { client, tls, forTenant }: TokenOwner,
    authentication: ClientAuthentication,
    deadline: number,
  ): Promise<Exchange> {
    const sendWith = (credentials: OutgoingRequest['tls']) =>
      this.egress.send({
        ...tokenRequest(client, authentication),
        tls: credentials,
        forTenant,
        timeoutMs: Math.max(1, Math.ceil(deadline - performance.now())),
      });
    const exchange = await sendWith(tls);
    if (!tls?.ca || !exchange.failure?.message.startsWith(TLS_FAILURE)) return exchange;
    return sendWith({ ...tls, id: `${tls.id} public`, ca: undefined });
  }
}
