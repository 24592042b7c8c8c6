import { Injectable } from '@nestjs/common';
import { NIL } from 'uuid';
import { Bookmark } from '../../../platform/retention/bookmark.js';
import { Retention } from '../../../platform/retention/retention.js';
import { Clock } from '../../../platform/runtime/clock.js';
import { WebhooksService } from '../../webhooks/webhooks.service.js';
import { WebhookUrlsRepository, type WebhookVersion } from './webhook-urls.repository.js';

/**
 * A packed attempt holds its webhook's version in place of the URL. So when a webhook gets another
 * URL or is deleted, the one that it had is kept for as long as its deliveries of that time are.
 */
@Injectable()
export class WebhookUrls {
  private readonly pruned = new Bookmark<string>(NIL);

  constructor(
    private readonly repository: WebhookUrlsRepository,
    webhooks: WebhooksService,
    retention: Retention,
    clock: Clock,
  ) {
    webhooks.onUrlEnd((tx, before) => repository.insertFormer(tx, before, clock.now()));
    retention.register('former URLs', (...batch) => this.prune(...batch), retention.periodMs);
  }

  /** Replaces each version with its URL, which is empty if the log was removed meanwhile. */
  async addTo<Attempt extends WebhookVersion>(attempts: Attempt[]) {
    const urls = attempts.length > 0 ? await this.repository.urlsAt(attempts) : [];
    return attempts.map(({ webhookId, webhookVersion, ...attempt }, index) => ({
      ...attempt,
      url: urls[index] ?? '',
    }));
  }

  private async prune(cutoff: Date, limit: number): Promise<number> {
    const seen = await this.repository.deleteUnusedFormer(cutoff, this.pruned.at(cutoff), limit);
    this.pruned.moveTo(seen.at(-1));
    return seen.length;
  }
}
