import { Column, Entity, PrimaryColumn, VirtualColumn } from 'typeorm';

export const DELIVERY_STATUSES = ['pending', 'succeeded', 'failed'] as const;
export const DELIVERY_KINDS = ['event', 'pre_hook', 'test'] as const;
export const VERDICTS = ['allowed', 'denied', 'failed_open', 'failed_closed'] as const;

export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];
export type DeliveryKind = (typeof DELIVERY_KINDS)[number];
export type Verdict = (typeof VERDICTS)[number];

/** SQL for the id of the request that caused a delivery. */
export const causeOf = (delivery: string) =>
  `coalesce(${delivery}.cause_id, (SELECT cause_id FROM events WHERE id = ${delivery}.event_id))`;

/** One event on its way to one webhook, or the record of a pre-hook's call or of a test. */
@Entity('webhook_deliveries')
export class Delivery {
  /** From `idAt`, so that it holds `createdAt`. */
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') workspaceId!: string;
  @Column('uuid') webhookId!: string;
  /** The webhook's tenant. */
  @Column('text', { nullable: true }) tenantId!: string | null;
  @Column('text') kind!: DeliveryKind;
  /** In the event log only if `kind` is `event`. */
  @Column('uuid') eventId!: string;
  /** What the webhook calls the event. */
  @Column('text') event!: string;
  /** Null where it is its event's, and that is sure to be stored. */
  @Column('uuid', { nullable: true }) causeId!: string | null;
  @VirtualColumn('uuid', { query: (alias) => `SELECT ${causeOf(alias)}` }) requestId!: string;
  @Column('text') status!: DeliveryStatus;
  /** Null while pending means that it waits for an earlier delivery with its ordering key. */
  @Column('timestamptz', { nullable: true }) nextAttemptAt!: Date | null;
  @Column('text', { nullable: true }) orderingKey!: string | null;
  @Column('integer') attemptCount!: number;
  @Column('timestamptz', { nullable: true }) lastAttemptAt!: Date | null;
  @Column('integer', { nullable: true }) responseStatus!: number | null;
  @Column('integer', { nullable: true }) durationMs!: number | null;
  @Column('text', { nullable: true }) lastError!: string | null;
  @Column('text', { nullable: true }) verdict!: Verdict | null;
  @Column('text', { nullable: true }) reason!: string | null;
  @Column('timestamptz') createdAt!: Date;
}
