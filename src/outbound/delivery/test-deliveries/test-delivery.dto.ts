import {
  flag,
  integer,
  jsonObject,
  mapOf,
  nullable,
  oneOf,
  string,
  text,
  uuid,
} from '../../../platform/http/field-kinds.js';
import { Field, Optional } from '../../../platform/http/field.js';
import type { JsonObject } from '../../../platform/json/json.js';
import { expression } from '../../webhooks/webhook.dto.js';
import { type Verdict, VERDICTS } from '../delivery.entity.js';

/** Which event to try a webhook with. Without any field, it is the `test` event. */
export class SampleDto {
  @Optional(uuid, 'An event from the log.') eventId?: string;
  @Optional(
    text({ max: 255, like: [/^[\w-]+(\.[\w-]+)*$/, 'an event name'] }),
    "Without `data`, the catalogue's example of this type.",
  )
  type?: string;
  @Optional(jsonObject) data?: JsonObject;
}

export class PreviewDto extends SampleDto {
  @Optional(expression, 'Tried instead of the saved one.') filter?: string | null;
  @Optional(expression, 'Tried instead of the saved one.') transform?: string | null;
}

export class TestResultView {
  @Field(flag) success!: boolean;
  @Field(nullable(integer())) statusCode!: number | null;
  @Field(integer()) durationMs!: number;
  @Optional(string) error?: string;
  @Optional(oneOf(VERDICTS), "A pre-hook's. A denial is a successful test.") verdict?: Verdict;
  @Optional(string, 'The reason that a pre-hook gave.') reason?: string;
  @Field(uuid, 'Its entry in the delivery log.') deliveryId!: string;
}

export class PreviewView {
  @Field(flag, "Whether the webhook's `events` take this one.") subscribed!: boolean;
  @Field(flag, 'Whether the filter lets it through.') matches!: boolean;
  @Field(string) eventType!: string;
  @Field(string) url!: string;
  @Field(mapOf(string)) headers!: Record<string, string>;
  @Field(nullable(string), 'Null if an expression failed.') body!: string | null;
  @Optional(string, 'Why an expression failed.') error?: string;
}
