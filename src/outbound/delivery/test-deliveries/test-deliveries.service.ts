import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../auth/request-context.js';
import { TenantsService } from '../../../workspaces/tenants/tenants.service.js';
import { readVerdict } from '../../pre-hooks/read-verdict.js';
import { Destinations } from '../../webhooks/destinations.js';
import { type CallResult, WebhookCaller } from '../../webhooks/webhook-caller.js';
import { WebhooksService } from '../../webhooks/webhooks.service.js';
import { DirectCalls } from '../log/direct-calls.js';
import { SampleEvents } from './sample-events.js';
import type { SampleDto, TestResultView } from './test-delivery.dto.js';

/** Sends a webhook a sample event. */
@Injectable()
export class TestDeliveriesService {
  constructor(
    private readonly webhooks: WebhooksService,
    private readonly destinations: Destinations,
    private readonly caller: WebhookCaller,
    private readonly calls: DirectCalls,
    private readonly samples: SampleEvents,
    private readonly tenants: TenantsService,
  ) {}

  /** Sends whatever the filter and subscriptions say, even while the webhook is off. */
  async test(ctx: RequestContext, id: string, sample: SampleDto): Promise<TestResultView> {
    const to = this.destinations.of(await this.webhooks.find(ctx, id));
    const content = await this.samples.messageFor(ctx, to.webhook, sample);
    if (content.event.tenantId) await this.tenants.mention(ctx, content.event.tenantId);
    const sent = (await this.caller.call(to, content, { trace: ctx.trace })) as CallResult;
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
}
