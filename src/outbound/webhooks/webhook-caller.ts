import { Inject, Injectable } from '@nestjs/common';
import { Settings } from '../../platform/config/settings.js';
import { storableText } from '../../platform/database/storable.js';
import { EgressClient } from '../../platform/egress/egress-client.js';
import type {
  Exchange,
  ExchangeFailure,
  ReceiverResponse,
} from '../../platform/egress/exchange.js';
import { keptText } from '../../platform/egress/response-text.js';
import { ExpressionError } from '../../platform/expressions/expression.js';
import { Clock } from '../../platform/runtime/clock.js';
import { type TraceContext, Tracer } from '../../platform/tracing/tracer.js';
import type { StatusVerdict } from '../formats/format.js';
import type { Destination, MessageContent, ShownRequest } from './destination.js';
import { passesFilter } from './event-expressions.js';
import { judgeExchange } from './judge-exchange.js';
import { loggedHeaders } from './logged-headers.js';
import { OAuth2Sender } from './receiver-auth/oauth2-sender.js';
import { startRequestSpan } from './request-span.js';

/** One try at a webhook, as the delivery log keeps it. */
export interface Attempt {
  at: Date;
  durationMs: number;
  url: string;
  /** Null if nothing could be sent. */
  request: ShownRequest | null;
  responseStatus: number | null;
  responseHeaders: Record<string, string> | null;
  responseBody: string | null;
  /** Null if it succeeded. */
  error: string | null;
}

export interface CallResult {
  attempt: Attempt;
  /**
   * `unsendable` is a fault of the webhook's expressions, and not of its receiver. `throttled` is
   * a 429 that uses no retry, and is no failure of the receiver.
   */
  verdict: StatusVerdict | 'unsendable' | 'throttled';
  response?: ReceiverResponse;
  /** Beside a `response`, it says why that is incomplete. */
  failure?: ExchangeFailure;
}

export interface CallOptions {
  /** Whether the webhook's filter is still to be applied. */
  filter?: boolean;
  /** The body, if it has been rendered already. */
  body?: Buffer;
  /** Shortens the webhook's own timeout. */
  withinMs?: number;
  /** The trace that the request belongs to, if not its event's. */
  trace?: TraceContext;
}

/** Makes one signed request to a webhook. Deliveries, pre-hooks and tests all go through it. */
@Injectable()
export class WebhookCaller {
  constructor(
    private readonly egress: EgressClient,
    private readonly oauth2: OAuth2Sender,
    private readonly settings: Settings,
    private readonly clock: Clock,
    @Inject(Tracer) private readonly tracer: Tracer | null,
  ) {}

  /** Gives nothing if the filter turns the event down. */
  async call(
    to: Destination,
    content: MessageContent,
    options: CallOptions = {},
  ): Promise<CallResult | undefined> {
    const at = this.clock.now();
    const { filter, transform, url } = to.webhook;
    const pendingFilter = options.filter ? filter : null;
    const compose = () =>
      passesFilter(pendingFilter, content)
        ? to.compose(content, this.clock.now(), options.body)
        : undefined;
    let composed: ReturnType<typeof compose>;
    try {
      composed = pendingFilter || transform ? await to.paced(compose) : compose();
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      return unsent(url, at, error.message);
    }
    if (!composed) return undefined;

    const { trace = content.event.context.trace } = options;
    const span = this.tracer && startRequestSpan(this.tracer, trace, to.webhook, composed);
    const { request, shown } = composed;
    request.timeoutMs = Math.min(request.timeoutMs, options.withinMs ?? Infinity);
    const exchange = await (to.tokenOwner
      ? this.oauth2.send(request, to.tokenOwner)
      : this.egress.send(request));
    const result = this.judge(to, shown, at, exchange);
    span?.end(exchange, result.verdict === 'accepted');
    return result;
  }

  private judge(to: Destination, request: ShownRequest, at: Date, exchange: Exchange): CallResult {
    const { response, failure, durationMs } = exchange;
    const { verdict, error } = judgeExchange(to, exchange);
    const { responseKeptBytes } = this.settings.limits;
    const attempt = {
      at,
      durationMs: Math.round(durationMs),
      url: request.url,
      request,
      responseStatus: response?.statusCode ?? null,
      responseHeaders: response ? loggedHeaders(to, response.headers) : null,
      responseBody: response ? keptText(to.hideSecretsIn(response.body), responseKeptBytes) : null,
      error: error && storableText(to.hideSecrets(error)),
    };
    return { attempt, verdict, response, failure };
  }
}

/** A call that ended before anything was sent. */
export function unsent(url: string, at: Date, reason: string): CallResult {
  const error = storableText(reason.slice(0, 2000));
  const nothing = {
    request: null,
    responseStatus: null,
    responseHeaders: null,
    responseBody: null,
    durationMs: 0,
  };
  return { verdict: 'unsendable', attempt: { ...nothing, at, url, error } };
}
