import { isDeepStrictEqual } from 'node:util';

export type Changes = Record<string, { old: unknown; new: unknown }>;

/** The fields of `patch` that differ from `before`, as update events show them. */
export function changesOf<T extends object>(before: T, patch: Partial<T>): Changes {
  const changes: Changes = {};
  for (const [field, value] of Object.entries(patch)) {
    const old = before[field as keyof T];
    if (value !== undefined && !isDeepStrictEqual(old, value)) changes[field] = { old, new: value };
  }
  return changes;
}
