import { storableText } from '../../platform/database/storable.js';
import { ApiError } from '../../platform/http/api-error.js';
import { BOARD_LIMITS } from '../board-limits.js';
import type { UpdateTaskDto } from './task.dto.js';

/** Gives the text of a task one stored form, whichever source it comes from. */
export function tidyFields<Fields extends UpdateTaskDto>(fields: Fields, path = ''): Fields {
  const { title, description, tags } = fields;
  return {
    ...fields,
    title: title && storableText(title).trim(),
    description: description === '' ? null : description && storableText(description),
    tags: tags && tidyTags(tags, path),
  };
}

export function tidyTags(tags: string[], path = ''): string[] {
  const distinct = [...new Set(tags.flatMap((tag) => storableText(tag).trim() || []))];
  if (distinct.length <= BOARD_LIMITS.tags) return distinct;
  throw ApiError.invalid(
    `${path}tags would have ${distinct.length} items, and the limit is ${BOARD_LIMITS.tags}`,
  );
}

/** Tags are a set: another order is no change. */
export function sameTags(one: string[], other: string[]): boolean {
  return one.length === other.length && one.every((tag) => other.includes(tag));
}
