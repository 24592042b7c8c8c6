import { readVerdict } from '../../pre-hooks/read-verdict.js';
import { SampleEvents } from './sample-events.js';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../auth/request-context.js';
import { subscribedName } from '../../../events/name-matching.js';
import { idAt } from '../../../platform/database/ids.js';
import { ExpressionError } from '../../../platform/expressions/expression.js';
import { Clock } from '../../../platform/runtime/clock.js';
import { WorkspacesService } from '../../../workspaces/workspaces.service.js';
import { formatNamed } from '../../formats/formats.js';
import { Destinations } from '../../webhooks/destinations.js';
import { passesFilter } from '../../webhooks/event-expressions.js';
import { type CallResult, WebhookCaller } from '../../webhooks/webhook-caller.js';
import { checkExpressions } from '../../webhooks/webhook-review.js';
import type { Webhook } from '../../webhooks/webhook.entity.js';
import { WebhooksService } from '../../webhooks/webhooks.service.js';
import { DirectCalls } from '../log/direct-calls.js';
import type { PreviewDto, PreviewView, SampleDto, TestResultView } from './test-delivery.dto.js';

/** Tries a webhook with a sample event: by sending it, or as a preview. */
@Injectable()
export class TestDeliveriesService {
  constructor(
    private readonly webhooks: WebhooksService,
    private readonly destinations: Destinations,
    private readonly caller: WebhookCaller,
    private readonly calls: DirectCalls,
    private readonly samples: SampleEvents,
    private readonly workspaces: WorkspacesService,
    private readonly clock: Clock,
  ) {}

  /** Sends whatever the filter and subscriptions say, even while the webhook is off. */
  async test(ctx: RequestContext, id: string, sample: SampleDto): Promise<TestResultView> {
    const to = this.destinations.of(await this.webhooks.find(ctx, id));
    const content = await this.content(ctx, to.webhook, sample);
    const sent = (await this.caller.call(to, content)) as CallResult;
    const { call, ...decision } =
      to.webhook.hookType === 'pre' ? await readVerdict(sent, to) : { call: sent };
    const { deliveryId, name, event } = content;
    await this.calls.record({
      id: deliveryId,
      kind: 'test',
      to,
      name,
      event,
      call,
      ...decision,
      counts: false,
    });

    const { responseStatus: statusCode, durationMs, error } = call.attempt;
    return {
      success: !error,
      statusCode,
      durationMs,
      error: error ?? undefined,
      ...decision,
      deliveryId,
    };
  }

  async preview(ctx: RequestContext, id: string, dto: PreviewDto): Promise<PreviewView> {
    const { eventId, type, data, ...expressions } = dto;
    const webhook = { ...(await this.webhooks.find(ctx, id)), ...expressions };
    checkExpressions(expressions);
    const { subscribed, ...content } = await this.content(ctx, webhook, { eventId, type, data });
    const about = { subscribed, eventType: content.name, url: webhook.url };
    try {
      const matches = passesFilter(webhook.filter, content);
      const { shown } = this.destinations.of(webhook).compose(content, this.clock.now());
      return { ...about, matches, headers: shown.headers, body: shown.body.toString() };
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      return { ...about, matches: false, headers: {}, body: null, error: error.message };
    }
  }

  private async content(ctx: RequestContext, webhook: Webhook, sample: SampleDto) {
    const event = await this.samples.eventFor(ctx, webhook, sample);
    const name = subscribedName(formatNamed(webhook.format), webhook.events, event);
    return {
      deliveryId: idAt(this.clock.now()),
      name: name ?? event.type,
      subscribed: name !== undefined,
      event,
      workspace: await this.workspaces.summary(ctx.workspaceId),
    };
  }
}
