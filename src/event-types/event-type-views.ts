import { namesOf } from '../events/catalogue/aliases.js';
import { catalogue } from '../events/catalogue/catalogue.js';
import { jsonSchemaOf } from '../events/catalogue/json-schema.js';
import type { JsonObject } from '../json/json.js';
import type { EventTypeView } from './event-type.dto.js';
import type { RegisteredType } from './event-type.entity.js';

let builtIn: EventTypeView[] | undefined;

export function builtInViews(): readonly EventTypeView[] {
  return (builtIn ??= [...catalogue.values()].map((entry) => ({
    name: entry.name,
    description: entry.description,
    group: entry.group,
    builtIn: true,
    origin: entry.origin,
    aliases: entry.aliases,
    schema: jsonSchemaOf(entry),
    example: entry.example as JsonObject,
  })));
}

export function registeredView({
  name,
  description,
  schema,
  example,
}: RegisteredType): EventTypeView {
  const origin = 'published';
  const aliases = namesOf({ type: name, origin }).slice(1);
  return { name, description, group: 'custom', builtIn: false, origin, aliases, schema, example };
}
