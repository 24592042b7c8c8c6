import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LRUCache } from 'lru-cache';
import { Repository } from 'typeorm';
import type { Transaction } from '../../platform/database/transaction.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { Destination } from './destination.js';
import { openSecrets } from './webhook-secrets.js';
import { Webhook } from './webhook.entity.js';

/** Keeps webhooks ready to send to, so that a secret is decrypted once for each version. */
@Injectable()
export class Destinations {
  private readonly cache = new LRUCache<string, Destination>({ max: 10_000 });

  constructor(
    @InjectRepository(Webhook) private readonly webhooks: Repository<Webhook>,
    private readonly box: SecretBox,
  ) {}

  of(webhook: Webhook): Destination {
    return new Destination(webhook, openSecrets(this.box, webhook));
  }

  /** Each at the version asked for, or a later one. A webhook that is gone is left out. */
  async current(wanted: Pick<Webhook, 'id' | 'version'>[], tx?: Transaction) {
    const found = new Map<string, Destination>();
    const stale: string[] = [];
    for (const { id, version } of wanted) {
      const cached = this.cache.get(id);
      if (cached && cached.webhook.version >= version) found.set(id, cached);
      else stale.push(id);
    }
    if (stale.length === 0) return found;

    for (const webhook of await this.load(stale, tx)) {
      const destination = this.of(webhook);
      this.cache.set(webhook.id, destination);
      found.set(webhook.id, destination);
    }
    return found;
  }

  /** With many tenants, most deliveries miss the cache. Raw rows spare them the cost of entities. */
  private load(ids: string[], tx: Transaction | undefined): Promise<Webhook[]> {
    const webhooks = tx?.repository(Webhook) ?? this.webhooks;
    const columns = webhooks.metadata.columns.map(
      ({ databaseName, propertyName }) => `${databaseName} AS "${propertyName}"`,
    );
    return webhooks
      .createQueryBuilder()
      .select(columns.join(', '))
      .where('id = ANY (:ids)', { ids })
      .getRawMany<Webhook>();
  }
}
