import type { ArgumentMetadata, PipeTransform, Type } from '@nestjs/common';
import { getMetadataStorage, validateSync, type ValidationError } from 'class-validator';
import { isJsonObject } from '../json/json.js';
import { ApiError } from './api-error.js';
import { type FieldSpec, fieldsOf } from './field.js';
import { nearest } from './nearest.js';

interface Problem {
  field: string;
  message: string;
}

const PROBLEMS_SHOWN = 10;
const knownFields = new WeakMap<Type, Map<string, FieldSpec>>();

/** class-validator searches every class for inherited rules on each call. They never change. */
function rememberRules(): void {
  const storage = getMetadataStorage();
  const search = storage.getTargetValidationMetadatas.bind(storage);
  const known = new WeakMap<object, ReturnType<typeof search>>();
  storage.getTargetValidationMetadatas = (dto, ...options) => {
    if (!known.has(dto)) known.set(dto, search(dto, ...options));
    return known.get(dto) ?? [];
  };
}
rememberRules();

function fields(dto: Type): Map<string, FieldSpec> {
  if (!knownFields.has(dto)) knownFields.set(dto, fieldsOf(dto));
  return knownFields.get(dto) as Map<string, FieldSpec>;
}

/** Reads every `@Body()` and `@Query()` whose class declares fields. */
export class DtoPipe implements PipeTransform {
  transform(value: unknown, { type, metatype }: ArgumentMetadata): unknown {
    if ((type !== 'body' && type !== 'query') || !metatype || fields(metatype).size === 0) {
      return value;
    }
    return readDto(metatype, value === undefined ? {} : value, type);
  }
}

/** Gives an instance holding just the fields that were sent, or a 400 that names those at fault. */
export function readDto<Dto extends object>(
  dto: Type<Dto>,
  input: unknown,
  source: 'body' | 'query' = 'body',
): Dto {
  if (!isJsonObject(input)) throw ApiError.invalid('The request body must be a JSON object');
  const problems: Problem[] = [];
  const instance = instantiate(dto, input, { path: '', source, problems });
  collect(validateSync(instance, { forbidUnknownValues: false }), '', problems);
  if (problems.length === 0) return instance;

  const details = problems.slice(0, PROBLEMS_SHOWN);
  throw ApiError.invalid(details.map(({ message }) => message).join('; '), { details });
}

interface Reading {
  path: string;
  source: 'body' | 'query';
  problems: Problem[];
}

function instantiate<Dto extends object>(dto: Type<Dto>, input: object, reading: Reading): Dto {
  const instance = new dto();
  for (const [name, sent] of Object.entries(input) as [string, unknown][]) {
    const path = join(reading.path, name);
    const kind = fields(dto).get(name)?.kind;
    if (!kind) {
      if (reading.problems.length < PROBLEMS_SHOWN) reading.problems.push(unknown(dto, name, path));
      continue;
    }
    let value = sent;
    if (reading.source === 'query' && typeof sent === 'string' && kind.fromQuery) {
      value = kind.fromQuery(sent);
    }
    if (kind.dto) value = nested(kind.dto, value, { ...reading, path });
    Reflect.set(instance, name, kind.read ? kind.read(value) : value);
  }
  return instance;
}

function nested(dto: Type<object>, value: unknown, reading: Reading): unknown {
  if (isJsonObject(value)) return instantiate(dto, value, reading);
  if (!Array.isArray(value)) return value;
  return value.map((item, index) =>
    nested(dto, item, { ...reading, path: join(reading.path, String(index)) }),
  );
}

function unknown(dto: Type, name: string, path: string): Problem {
  const field = path.slice(0, 100);
  const meant = nearest(name, [...fields(dto).keys()]);
  const guess = meant ? ` (did you mean ${meant}?)` : '';
  return { field, message: `${field} is not a known field${guess}` };
}

function collect(errors: ValidationError[], parent: string, problems: Problem[]): void {
  for (const { property, constraints, children = [] } of errors) {
    const field = join(parent, property);
    if (constraints?.kind) problems.push({ field, message: `${field} ${constraints.kind}` });
    else collect(children, field, problems);
  }
}

function join(path: string, name: string): string {
  if (path === '') return name;
  return /^\d+$/.test(name) ? `${path}[${name}]` : `${path}.${name}`;
}
