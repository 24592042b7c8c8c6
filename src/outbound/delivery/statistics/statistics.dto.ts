import { tenantId } from '../../../auth/tenant-id.js';
import {
  integer,
  listOf,
  nullable,
  object,
  oneOf,
  time,
} from '../../../platform/http/field-kinds.js';
import { Field, Optional } from '../../../platform/http/field.js';

export const INTERVAL_MS = { minute: 60_000, hour: 3_600_000, day: 86_400_000 };
export type Interval = keyof typeof INTERVAL_MS;
const interval = oneOf(Object.keys(INTERVAL_MS));

export class StatisticsQuery {
  @Optional(time, 'Unless given, 24 hours before `until`.') since?: Date;
  @Optional(time, 'Unless given, now.') until?: Date;
  @Optional(interval, 'Chosen to suit the span, unless given. Minutes are kept for two days.')
  interval?: Interval;
}

export class WorkspaceStatisticsQuery extends StatisticsQuery {
  @Optional(tenantId, 'Only the attempts at the webhooks that this tenant has now.')
  tenantId?: string;
}

class Figures {
  @Field(integer(), 'Attempts that succeeded.') succeeded!: number;
  @Field(integer(), 'Attempts that failed.') failed!: number;
  @Field(nullable(integer()), 'How long attempts took, rounded up by at most a quarter.')
  p50Ms!: number | null;
  @Field(nullable(integer())) p95Ms!: number | null;
  @Field(nullable(integer())) p99Ms!: number | null;
}

export class StatisticsPointView extends Figures {
  @Field(time, 'The start of the interval, in UTC.') at!: Date;
}

export class StatisticsView extends Figures {
  @Field(time) since!: Date;
  @Field(time) until!: Date;
  @Field(interval) interval!: Interval;
  @Field(integer(), 'Deliveries that are pending now.') pending!: number;
  @Field(listOf(object(StatisticsPointView)), 'Every interval, oldest first.')
  series!: StatisticsPointView[];
}
