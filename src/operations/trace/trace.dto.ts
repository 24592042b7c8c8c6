import { EventView } from '../../events/feed/feed.dto.js';
import { InboundRequestView } from '../../inbound/request-log/inbound-request.dto.js';
import { DeliveryView } from '../../outbound/delivery/log/delivery.dto.js';
import { flag, listOf, nullable, object, uuid } from '../../platform/http/field-kinds.js';
import { Field } from '../../platform/http/field.js';

export class TraceView {
  @Field(uuid, 'The cause: the `x-request-id` of the request that began it all.')
  requestId!: string;
  @Field(nullable(object(InboundRequestView)), 'If it came through an inbound key or a connection.')
  inboundRequest!: InboundRequestView | null;
  @Field(listOf(object(DeliveryView)), 'The pre-hooks that were asked, with their verdicts.')
  preHooks!: DeliveryView[];
  @Field(listOf(object(EventView)), 'In commit order.') events!: EventView[];
  @Field(listOf(object(DeliveryView))) deliveries!: DeliveryView[];
  @Field(flag, 'Whether a large batch was cut to the 100 events nearest the one asked for.')
  truncated!: boolean;
}
