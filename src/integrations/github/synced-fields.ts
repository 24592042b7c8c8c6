import { BOARD_LIMITS } from '../../board/board-limits.js';
import type { TaskView, UpdateTaskDto } from '../../board/tasks/task.dto.js';
import type { TaskStatus } from '../../events/catalogue/board-shapes.js';
import type { Item } from './item.js';

export const ITEM_KINDS = ['issue', 'pull_request'] as const;

/** A task's `metadata.github`. */
export type Origin = {
  kind: (typeof ITEM_KINDS)[number];
  repository: string;
  number: number;
  url: string | null;
};

/** What a task shows of its issue or pull request. */
export interface SyncedFields {
  title: string;
  description: string | null;
  tags: string[];
  origin: Origin;
  status: TaskStatus;
}

export function syncedFieldsOf(item: Item, checksFail: boolean): SyncedFields {
  const { title, body, labels } = item.facts;
  const origin = originOf(item);
  return {
    title: title?.value ?? `${origin.repository}#${origin.number}`,
    description: body?.value ?? null,
    tags: (labels?.value ?? []).toSorted().slice(0, BOARD_LIMITS.tags),
    origin,
    status: statusOf(item, checksFail),
  };
}

export function originOf({ isPull, facts }: Item): Origin {
  return { kind: isPull ? 'pull_request' : 'issue', ...facts.place.value };
}

function statusOf({ facts, isPull, merged, deleted }: Item, checksFail: boolean): TaskStatus {
  const state = facts.state?.value ?? 'open';
  if (merged) return 'done';
  if (deleted) return 'cancelled';
  if (state !== 'open') return state === 'completed' && !isPull ? 'done' : 'cancelled';
  if (!isPull) return 'todo';
  if (checksFail) return 'blocked';
  return facts.draft?.value ? 'in_progress' : 'review';
}

/** Only what changed on GitHub, so that what people did to the task on the board stays. */
export function contentPatch(
  task: TaskView,
  before: SyncedFields,
  after: SyncedFields,
): UpdateTaskDto {
  const added = after.tags.filter((tag) => !before.tags.includes(tag));
  const kept = task.tags.filter((tag) => after.tags.includes(tag) || !before.tags.includes(tag));
  return {
    ...(after.title !== before.title && { title: after.title }),
    ...(after.description !== before.description && { description: after.description }),
    ...(!sameOrigin(before, after) && { metadata: { ...task.metadata, github: after.origin } }),
    tags: [...new Set([...kept, ...added])].slice(0, BOARD_LIMITS.tags),
  };
}

export function sameContent(one: SyncedFields, other: SyncedFields): boolean {
  return (
    one.title === other.title &&
    one.description === other.description &&
    JSON.stringify(one.tags) === JSON.stringify(other.tags) &&
    sameOrigin(one, other)
  );
}

function sameOrigin({ origin: one }: SyncedFields, { origin: other }: SyncedFields): boolean {
  return (Object.keys(one) as (keyof Origin)[]).every((name) => one[name] === other[name]);
}
