import { Injectable } from '@nestjs/common';
import { EgressClient } from '../../../platform/egress/egress-client.js';
import type {
  Exchange,
  OutgoingRequest,
  ReceiverResponse,
} from '../../../platform/egress/exchange.js';
import { EgressError } from '../../../platform/egress/failure.js';
import { Clock } from '../../../platform/runtime/clock.js';
import { MASK } from '../../../platform/secrets/url-secrets.js';
import { type AccessToken, AccessTokens, type TokenOwner } from './access-tokens.js';

/** A receiver that rejects every token must not cause a token request for each delivery. */
const RENEWAL_PAUSE_MS = 30_000;
/** A shorter token is too likely to occur in a response by chance. */
const SHORTEST_MASKED = 8;

/** Sends a request with an OAuth2 token. After a 401 it sends it once more, with a new token. */
@Injectable()
export class OAuth2Sender {
  constructor(
    private readonly egress: EgressClient,
    private readonly tokens: AccessTokens,
    private readonly clock: Clock,
  ) {}

  /** The request's timeout covers all of it. Like `EgressClient.send`, it never rejects. */
  async send(request: OutgoingRequest, owner: TokenOwner): Promise<Exchange> {
    const startedAt = performance.now();
    const elapsedMs = () => Math.round(performance.now() - startedAt);
    const remainingMs = () => Math.max(1, request.timeoutMs - elapsedMs());
    const sendWith = async (rejected?: AccessToken) => {
      const token = await within(remainingMs(), this.tokens.get(owner, rejected));
      const headers = { ...request.headers, authorization: `Bearer ${token.value}` };
      const exchange = await this.egress.send({ ...request, headers, timeoutMs: remainingMs() });
      const status = exchange.response?.statusCode;
      if (status && status !== 401) token.isUnproven = false;
      return { token, exchange, isRejected: status === 401 };
    };

    try {
      let sent = await sendWith();
      if (sent.isRejected && this.mayRenew(sent.token)) sent = await sendWith(sent.token);
      const { exchange, token } = sent;
      const response = exchange.response && withoutToken(exchange.response, token.value);
      return { ...exchange, response, durationMs: elapsedMs() };
    } catch (error) {
      if (!(error instanceof EgressError)) throw error;
      const { host } = new URL(owner.client.tokenUrl);
      const cause = error.message.replace('Webhook URL', 'tokenUrl');
      const message = `Could not get an OAuth2 token from ${host}: ${cause}`;
      return { failure: { kind: 'network', message }, durationMs: elapsedMs() };
    }
  }

  private mayRenew({ isUnproven, fetchedAt }: AccessToken): boolean {
    return !isUnproven || fetchedAt < this.clock.after(-RENEWAL_PAUSE_MS);
  }
}

/** A receiver may echo the request, and anyone who can read the log would then have the token. */
function withoutToken(response: ReceiverResponse, token: string): ReceiverResponse {
  if (token.length < SHORTEST_MASKED) return response;
  const spellings = [token, token.replaceAll('/', '\\/')];
  const mask = (text: string) => spellings.reduce((rest, one) => rest.replaceAll(one, MASK), text);
  const { statusCode, headers, body } = response;
  return {
    statusCode,
    headers: Object.fromEntries(Object.entries(headers).map(([name, text]) => [name, mask(text)])),
    body: spellings.some((one) => body.includes(one)) ? Buffer.from(mask(body.toString())) : body,
  };
}

/** A shared fetch has its own deadline, which may be later than this request's. */
function within<T>(timeoutMs: number, promise: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new EgressError(`Timed out after ${timeoutMs} ms`)), timeoutMs);
  });
  return Promise.race([promise, timeout]).finally(() => clearTimeout(timer));
}
