import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Transaction } from '../../platform/database/transaction.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { Destination } from './destination.js';
import { openSecrets } from './webhook-secrets.js';
import { isWhole, type Webhook } from './webhook.entity.js';
import { WebhookRepository } from './webhook.repository.js';

type Version = Pick<Webhook, 'id' | 'version'>;

/** Keeps webhooks ready to send to, so that a secret is decrypted once for each version. */
@Injectable()
export class Destinations {
  private readonly cache = new LRUCache<string, Destination>({ max: 10_000 });

  constructor(
    private readonly webhooks: WebhookRepository,
    private readonly box: SecretBox,
  ) {}

  of(webhook: Webhook): Destination {
    return new Destination(webhook, openSecrets(this.box, webhook));
  }

  /**
   * Each at the version asked for, or a later one. A webhook that is gone is left out. `known`
   * are those that the caller still has.
   */
  async current(wanted: Version[], tx?: Transaction, known: Destination[] = []) {
    const given = new Map(known.map((one) => [one.webhook.id, one]));
    const found = new Map<string, Destination>();
    const stale: string[] = [];
    for (const version of wanted) {
      const destination = ifCurrent(given.get(version.id), version) ?? this.cached(version);
      if (destination) found.set(version.id, destination);
      else stale.push(version.id);
    }
    for (const webhook of stale.length > 0 ? await this.webhooks.byIds(stale, tx) : []) {
      const destination = this.of(webhook);
      this.cache.set(webhook.id, destination);
      found.set(webhook.id, destination);
    }
    return found;
  }

  /** One that takes no query: it is cached, or its whole row is given and is not damaged. */
  atHand(webhook: Version): Destination | undefined {
    try {
      return this.cached(webhook) ?? (isWhole(webhook) ? this.of(webhook) : undefined);
    } catch {
      return undefined;
    }
  }

  private cached(version: Version): Destination | undefined {
    return ifCurrent(this.cache.get(version.id), version);
  }
}

function ifCurrent(destination: Destination | undefined, { version }: Version) {
  return destination && destination.webhook.version >= version ? destination : undefined;
}
