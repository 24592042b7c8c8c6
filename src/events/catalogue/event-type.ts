import type { z } from 'zod';

/** An entry of the built-in catalogue. The schema gives both the JSON Schema and the data's type. */
export interface EventType<Data = unknown> {
  description: string;
  schema: z.ZodType<Data>;
  example: Data;
}

export function eventType<Schema extends z.ZodType>(
  description: string,
  schema: Schema,
  example: z.infer<Schema>,
): EventType<z.infer<Schema>> {
  return { description, schema: schema as z.ZodType<z.infer<Schema>>, example };
}

/** The data of each event in a group of entries, by the event's name. */
export type DataOf<Group extends Record<string, EventType>> = {
  [Name in keyof Group]: Group[Name]['example'];
};
