import { contractEvents } from '../../../events/catalogue/contract-events.js';
import {
  integer,
  listOf,
  nullable,
  object,
  oneOf,
  string,
  time,
  uuid,
} from '../../../platform/http/field-kinds.js';
import { Field, Optional, patchOf } from '../../../platform/http/field.js';
import { RecordView } from '../../../platform/http/record-view.js';
import { webhookUrl } from '../../webhooks/webhook.dto.js';
import type { WebhookView } from '../../webhooks/webhook.view.js';

const status = oneOf(['ACTIVE', 'DISABLED']);
type Status = 'ACTIVE' | 'DISABLED';

/** OpenTrain's clients expect every endpoint in one response. */
export const ENDPOINTS_PER_PAGE = 1000;

export class CreateEndpointDto {
  @Field(webhookUrl, undefined, { example: 'https://receiver.example/hooks' }) url!: string;
  @Field(listOf(oneOf(Object.keys(contractEvents)), { min: 1, max: 200 })) eventTypes!: string[];
}

export class UpdateEndpointDto extends patchOf(CreateEndpointDto) {
  @Optional(status, '`ACTIVE` also resets `consecutiveFailures`.', { example: 'ACTIVE' })
  status?: Status;
}

export class EndpointQuery {
  @Optional(uuid, `The \`nextCursor\` of the ${ENDPOINTS_PER_PAGE} before.`) cursor?: string;
}

export class EndpointView extends RecordView {
  @Field(string) url!: string;
  @Field(listOf(string)) eventTypes!: string[];
  @Field(status) status!: Status;
  @Field(integer()) consecutiveFailures!: number;
  @Field(nullable(time)) disabledAt!: Date | null;
  @Field(nullable(string)) disabledReason!: string | null;
}

export class EndpointAnswer {
  @Field(object(EndpointView)) webhookEndpoint!: EndpointView;
}

export class SavedEndpointAnswer extends EndpointAnswer {
  @Optional(listOf(string)) warnings?: string[];
}

export class CreatedEndpointAnswer extends SavedEndpointAnswer {
  @Field(string, 'Shown only here.') secret!: string;
}

export class RequeuedEndpointAnswer extends EndpointAnswer {
  @Field(integer()) requeued!: number;
}

export class EndpointList {
  @Field(listOf(object(EndpointView))) webhookEndpoints!: EndpointView[];
  @Field(nullable(string), 'Null on the last page.') nextCursor!: string | null;
}

export function endpointView(webhook: WebhookView): EndpointView {
  const { id, url, consecutiveFailures, disabledAt, disabledReason, createdAt, updatedAt } =
    webhook;
  return {
    id,
    url,
    eventTypes: webhook.events,
    status: webhook.enabled ? 'ACTIVE' : 'DISABLED',
    consecutiveFailures,
    disabledAt,
    disabledReason,
    createdAt,
    updatedAt,
  };
}
