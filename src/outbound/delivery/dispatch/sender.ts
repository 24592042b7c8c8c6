import { Injectable } from '@nestjs/common';
import { Clock } from '../../../platform/runtime/clock.js';
import { Log } from '../../../platform/runtime/log.js';
import { type CallResult, unsent, WebhookCaller } from '../../webhooks/webhook-caller.js';
import { nextStep } from '../retry-policy.js';
import type { Job, Result } from './job.js';
import type { Route } from './lane.js';

/** One delivery's 429 holds back the whole webhook, though not for as long as it may ask. */
const LONGEST_REST_MS = 30_000;

/** Makes one attempt at a claimed delivery, and decides what comes next. */
@Injectable()
export class Sender {
  constructor(
    private readonly caller: WebhookCaller,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  /** Never rejects. */
  async send(route: Route, job: Job): Promise<Result> {
    const call = await this.call(route, job);
    if (!call) return { job };

    const { format, policy } = route.destination;
    const { verdict, attempt, response } = call;
    const now = this.clock.now();
    const retryAfterMs =
      response && verdict === 'retry' ? format.retryAfterMs(response, now) : undefined;
    const next = nextStep(policy, { verdict, retriesUsed: job.retriesUsed, retryAfterMs, now });
    const restUntil =
      attempt.responseStatus === 429 && retryAfterMs
        ? now.getTime() + Math.min(retryAfterMs, LONGEST_REST_MS)
        : undefined;

    this.log[verdict === 'accepted' ? 'debug' : 'warn'](
      {
        deliveryId: job.id,
        webhookId: job.webhookId,
        requestId: job.event?.causeId,
        attempt: job.attemptCount + 1,
        ms: attempt.durationMs,
        error: attempt.error ?? undefined,
        next: next.kind,
      },
      'delivery attempt',
    );
    return { job, call: { verdict, attempt }, next, restUntil };
  }

  private async call({ destination, workspace }: Route, job: Job): Promise<CallResult | undefined> {
    const { id: deliveryId, name, event, filterPending } = job;
    const fail = (reason: string) => unsent(destination.webhook.url, this.clock.now(), reason);
    if (!event) return fail('The event is past its retention, and no longer stored');
    try {
      const content = { deliveryId, name, event, workspace };
      return await this.caller.call(destination, content, { filter: filterPending });
    } catch (err) {
      this.log.error({ deliveryId, err }, 'could not build a request');
      return fail("Hookwright could not build the request. The server's log has the cause.");
    }
  }
}
