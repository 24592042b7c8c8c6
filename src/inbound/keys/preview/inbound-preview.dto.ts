import {
  anyJson,
  listOf,
  mapOf,
  nullable,
  object,
  oneOf,
  string,
  uuid,
} from '../../../platform/http/field-kinds.js';
import { Field, Optional } from '../../../platform/http/field.js';
import type { Json } from '../../../platform/json/json.js';
import { mappingSource, presetName } from '../inbound-key.dto.js';
import { InboundTaskDto } from '../inbound-task.dto.js';
import { type ParsedMessage, PARSERS } from '../parse-message.js';
import type { PresetName } from '../presets/presets.js';

export class InboundPreviewDto {
  @Optional(nullable(uuid), "A request in this key's log. Otherwise give `body`.", {
    example: null,
  })
  requestId?: string | null;
  @Optional(anyJson, 'A body to try. A string is the text of the request.', {
    example: { check: 'Disk space', host: 'db-1' },
  })
  body?: Json;
  @Optional(mapOf(string, { max: 100 }), 'For `body`.', { example: {} })
  headers?: Record<string, string>;
  @Optional(mapOf(string, { max: 100 }), 'For `body`.', { example: {} })
  query?: Record<string, string>;
  @Optional(presetName, 'Tried instead of the saved preset or mapping.', { example: null })
  preset?: PresetName | null;
  @Optional(mappingSource, 'Tried instead of the saved preset or mapping.', {
    example: '{"title": body.check + " on " + body.host}',
  })
  mapping?: string | null;
}

export class InboundPreviewView {
  @Field(string, 'The body that was tried, as text.') body!: string;
  @Field(mapOf(string)) headers!: Record<string, string>;
  @Field(mapOf(string)) query!: Record<string, string>;
  @Field(nullable(oneOf(PARSERS)), 'What read the body. Null after an error.')
  parsedBy!: ParsedMessage['parsedBy'] | null;
  @Field(listOf(object(InboundTaskDto)), "With the key's defaults.") tasks!: InboundTaskDto[];
  @Field(listOf(string), 'What was left out or interpreted.') notes!: string[];
  @Field(nullable(string), 'Why the request would be rejected.') error!: string | null;
}
