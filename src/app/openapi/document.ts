import type { OpenAPIObject } from '@nestjs/swagger';

type Components = Required<NonNullable<OpenAPIObject['components']>>;
export type Schema = Components['schemas'][string];
export type Operation = NonNullable<OpenAPIObject['paths'][string]['get']>;

export function operationsOf(document: OpenAPIObject) {
  return Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods as Record<string, Operation>).map(([method, operation]) => ({
      path,
      method,
      operation,
    })),
  );
}

export function reference(name: string) {
  return { $ref: `#/components/schemas/${name}` };
}

export function resolve(document: OpenAPIObject, schema: Schema) {
  const named = '$ref' in schema && document.components?.schemas?.[schema.$ref.split('/')[3] ?? ''];
  return (named || schema) as Exclude<Schema, { $ref: string }>;
}

/** In OpenAPI 3.0, `nullable` does not add null to an enum. */
export function addNullToEnums(node: unknown): void {
  if (typeof node !== 'object' || node === null) return;
  const schema = node as { nullable?: boolean; enum?: unknown[] };
  if (schema.nullable && schema.enum?.includes(null) === false) {
    schema.enum = [...schema.enum, null];
  }
  Object.values(node).forEach(addNullToEnums);
}
