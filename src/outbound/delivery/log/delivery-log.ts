import { visibleTo } from '../../../auth/visibility.js';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import type { RequestContext } from '../../../auth/request-context.js';
import { firstIdAt } from '../../../platform/database/ids.js';
import { ApiError } from '../../../platform/http/api-error.js';
import { type Page, readPage } from '../../../platform/http/page.js';
import { parseJson } from '../../../platform/json/json.js';
import { WebhooksService } from '../../webhooks/webhooks.service.js';
import { Delivery } from '../delivery.entity.js';
import { AttemptRecord } from './attempt.entity.js';
import {
  type AttemptView,
  type DeliveryQuery,
  type DeliveryView,
  deliveryView,
} from './delivery.dto.js';

const PAGE_BYTES = 8 * 1024 * 1024;
const MOST_IN_A_TRACE = 1000;

/** Answers "did it arrive, and if not, why?". */
@Injectable()
export class DeliveryLog {
  constructor(
    @InjectRepository(Delivery) private readonly deliveries: Repository<Delivery>,
    @InjectRepository(AttemptRecord) private readonly attempts: Repository<AttemptRecord>,
    private readonly webhooks: WebhooksService,
  ) {}

  async ofWebhook(ctx: RequestContext, webhookId: string, query: DeliveryQuery) {
    await this.webhooks.find(ctx, webhookId);
    return this.search(ctx, { ...query, webhookId });
  }

  async search(ctx: RequestContext, query: DeliveryQuery): Promise<Page<DeliveryView>> {
    const { limit, cursor, since, until, eventType, attempts = true, ...equal } = query;
    const rows = this.deliveries.createQueryBuilder('d').where({
      ...equal,
      ...(eventType && { event: eventType }),
      ...visibleTo(ctx, query.tenantId),
    });
    // Only pre-hook calls have a verdict. Saying so lets PostgreSQL use their index.
    if (query.verdict) rows.andWhere(`d.kind = 'pre_hook'`);
    if (since) rows.andWhere('d.id >= :since', { since: firstIdAt(since) });
    if (until) rows.andWhere('d.id < :until', { until: firstIdAt(until) });
    const page = await readPage(rows, { limit, cursor }, deliveryView);
    if (!attempts) return page;

    const fitting = await this.fitting(page.data);
    const nextCursor = fitting.length < page.data.length ? fitting.at(-1)?.id : page.nextCursor;
    return { data: await this.withAttempts(fitting), nextCursor: nextCursor ?? null };
  }

  async get(ctx: RequestContext, id: string): Promise<DeliveryView> {
    const delivery = await this.deliveries.findOneBy({ id, ...visibleTo(ctx) });
    if (!delivery) throw ApiError.notFound('Delivery');
    const [view] = await this.withAttempts([deliveryView(delivery)]);
    return view as DeliveryView;
  }

  /** The pre-hook calls of one request, and the deliveries of its events, oldest first. */
  async causedBy(workspaceId: string, causeId: string, eventIds: string[]) {
    const rows = await this.deliveries.find({
      where: [
        { workspaceId, causeId, kind: 'pre_hook' },
        { workspaceId, eventId: In(eventIds) },
      ],
      order: { id: 'ASC' },
      take: MOST_IN_A_TRACE,
    });
    return rows.map(deliveryView);
  }

  /** As many from the start of a page as keep it to a size that is safe to hold, and at least one. */
  private async fitting(page: DeliveryView[]): Promise<DeliveryView[]> {
    const sizes = await this.attempts
      .createQueryBuilder()
      .select('delivery_id', 'id')
      .addSelect('sum(octet_length(request_body))', 'bytes')
      .where({ deliveryId: In(page.map(({ id }) => id)) })
      .groupBy('delivery_id')
      .getRawMany<{ id: string; bytes: number | null }>();
    const bytesOf = new Map(sizes.map(({ id, bytes }) => [id, bytes]));
    let total = 0;
    return page.filter(
      ({ id }, index) => (total += bytesOf.get(id) ?? 0) <= PAGE_BYTES || index === 0,
    );
  }

  private async withAttempts(views: DeliveryView[]): Promise<DeliveryView[]> {
    const records = await this.attempts.find({
      where: { deliveryId: In(views.map(({ id }) => id)) },
      order: { number: 'ASC' },
    });
    return views.map((view) => {
      // An attempt recorded since the delivery was read belongs to a later picture of it.
      const own = records.filter(
        ({ deliveryId, number }) => deliveryId === view.id && number <= view.attemptCount,
      );
      const attempts = own.map((record) => attemptView(view, record));
      return { ...view, body: attempts.at(-1)?.requestBody ?? null, attempts };
    });
  }
}

function attemptView({ webhookId, eventType }: DeliveryView, record: AttemptRecord): AttemptView {
  const { attemptedAt, ...shown } = record;
  const payload = record.requestBody === null ? null : parseJson(record.requestBody);
  return {
    ...shown,
    webhookId,
    eventType,
    payload,
    success: !record.error,
    createdAt: attemptedAt,
  };
}
