import type { Type } from '@nestjs/common';
import { ApiSchema } from '@nestjs/swagger';
import type { SelectQueryBuilder } from 'typeorm';
import { integer, listOf, nullable, object, string, uuid } from './field-kinds.js';
import { Field, Optional } from './field.js';

export const DEFAULT_PAGE_SIZE = 50;

export class PageSize {
  @Optional(integer({ min: 1, max: 1000 }), 'How many to return.', { default: DEFAULT_PAGE_SIZE })
  limit?: number;
}

export class PageQuery extends PageSize {
  @Optional(uuid, 'The `nextCursor` of the page before.')
  cursor?: string;
}

export interface Page<Item> {
  data: Item[];
  nextCursor: string | null;
}

const pageClasses = new Map<Type, Type>();

/** Describes a page of `view` to OpenAPI. */
export function pageOf(view: Type<object>): Type {
  const known = pageClasses.get(view);
  if (known) return known;

  @ApiSchema({ name: `${view.name.replace(/View$/, '')}Page` })
  class PageView {
    @Field(listOf(object(view))) data!: unknown[];
    @Field(nullable(string), 'Null on the last page.') nextCursor!: string | null;
  }
  pageClasses.set(view, PageView);
  return PageView;
}

/** Reads one page of `rows` by id, which is by age: newest first unless asked otherwise. */
export async function readPage<Row extends { id: string }, Item>(
  rows: SelectQueryBuilder<Row>,
  { limit = DEFAULT_PAGE_SIZE, cursor }: PageQuery,
  view: (row: Row) => Item,
  order: 'ASC' | 'DESC' = 'DESC',
): Promise<Page<Item>> {
  const id = `${rows.alias}.id`;
  if (cursor) rows.andWhere(`${id} ${order === 'ASC' ? '>' : '<'} :cursor`, { cursor });
  const found = await rows
    .addOrderBy(id, order)
    .limit(limit + 1)
    .getMany();
  return {
    data: found.slice(0, limit).map((row) => view(row)),
    nextCursor: found.length > limit ? (found[limit - 1]?.id ?? null) : null,
  };
}
