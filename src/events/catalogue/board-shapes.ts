import { z } from 'zod';

export const TASK_STATUSES = [
  'backlog',
  'todo',
  'in_progress',
  'review',
  'blocked',
  'done',
  'cancelled',
] as const;
export const TASK_PRIORITIES = ['urgent', 'high', 'normal', 'low'] as const;
export const TASK_SOURCES = ['api', 'inbound', 'github', 'discord'] as const;
export const SPRINT_STATUSES = ['planned', 'active', 'completed'] as const;

export type TaskStatus = (typeof TASK_STATUSES)[number];
export type TaskPriority = (typeof TASK_PRIORITIES)[number];
export type TaskSource = (typeof TASK_SOURCES)[number];
export type SprintStatus = (typeof SPRINT_STATUSES)[number];

const id = z.uuid();
const time = z.iso.datetime();
/** Absent from the events of projects and sprints that an earlier release stored. */
const creatorId = id.nullish();
const timestamps = { createdAt: time, updatedAt: time };

export const task = z.object({
  id,
  identifier: z.string(),
  projectId: id,
  title: z.string(),
  description: z.string().nullable(),
  status: z.enum(TASK_STATUSES),
  priority: z.enum(TASK_PRIORITIES),
  tags: z.array(z.string()),
  assigneeId: id.nullable(),
  creatorId: id.nullable(),
  sprintId: id.nullable(),
  metadata: z.record(z.string(), z.unknown()),
  source: z.enum(TASK_SOURCES),
  ...timestamps,
});

export const comment = z.object({
  id,
  taskId: id,
  authorId: id.nullable(),
  /** Who wrote it, also when that is nobody in the workspace, such as a GitHub user. */
  authorName: z.string().nullable(),
  body: z.string(),
  mentions: z.array(id),
  ...timestamps,
});

/** A label is a tag. Its id is derived from the workspace and the name, so it never changes. */
export const label = z.object({ id, name: z.string() });

export const project = z.object({
  id,
  key: z.string(),
  name: z.string(),
  description: z.string().nullable(),
  isDefault: z.boolean(),
  creatorId,
  ...timestamps,
});

export const sprint = z.object({
  id,
  projectId: id,
  name: z.string(),
  goal: z.string().nullable(),
  status: z.enum(SPRINT_STATUSES),
  startsAt: time.nullable(),
  endsAt: time.nullable(),
  creatorId,
  ...timestamps,
});

export const member = z.object({
  id,
  name: z.string(),
  email: z.string().nullable(),
  role: z.enum(['admin', 'operator', 'viewer']),
  entityType: z.enum(['human', 'bot']),
  agentType: z.string().nullable(),
  voteWeight: z.number(),
  ...timestamps,
});

/** The fields that changed, by name. */
export const changes = z.record(z.string(), z.object({ old: z.unknown(), new: z.unknown() }));
