import type { Type } from '@nestjs/common';
import { ApiProperty, type ApiPropertyOptions, ApiSchema } from '@nestjs/swagger';
import type { JsonObject } from '../../platform/json/json.js';
import { catalogue } from '../catalogue/catalogue.js';
import { jsonSchemaOf } from '../catalogue/json-schema.js';

/** A class for each built-in type's data, since classes are what Swagger builds its schemas from. */
export function catalogueModels(): Type[] {
  return [...catalogue.values()].map((entry) => {
    @ApiSchema({ name: `Event.${entry.name}`, description: entry.description })
    class EventData {}

    const { properties, required = [] } = jsonSchemaOf(entry, 'openapi-3.0') as {
      properties: JsonObject;
      required?: string[];
    };
    for (const [name, schema] of Object.entries(properties)) {
      // Swagger wants the type that TypeScript would record, and drops it beside an `allOf`.
      Reflect.defineMetadata('design:type', Object, EventData.prototype, name);
      const options = {
        allOf: [schema],
        required: required.includes(name),
        example: (entry.example as JsonObject)[name],
      };
      ApiProperty(options as ApiPropertyOptions)(EventData.prototype, name);
    }
    return EventData;
  });
}
