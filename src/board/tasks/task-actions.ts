import type { Changes } from '../../events/changes.js';
import type { EventDraft } from '../../events/event-log.js';
import type { ProjectRef } from '../projects/project.entity.js';
import { taskEvent } from './task-events.js';
import type { Task, TaskDraft } from './task.entity.js';

/**
 * Every action that a change amounts to, the most specific first. A hook is called once, under the
 * first name that it subscribes to, so each carries all of the changes.
 */
export function changeActions(task: Task | TaskDraft, project: ProjectRef, changes: Changes) {
  const { status, assigneeId, ...fields } = changes;
  const applies = {
    'task.complete': status?.new === 'done',
    'task.close': status?.new === 'done' || status?.new === 'cancelled',
    'task.transition': status !== undefined,
    'task.assign': assigneeId !== undefined,
    'task.update': Object.keys(fields).length > 0,
  };
  return Object.entries(applies)
    .filter(([, does]) => does)
    .map(([action]) => taskEvent(action, task, project, { changes }));
}

/** A task that starts out assigned, under way or closed passes the gates that it would skip. */
export function creationActions(draft: TaskDraft, project: ProjectRef): EventDraft[] {
  const { status, assigneeId } = draft;
  const isWaiting = status === 'backlog' || status === 'todo';
  if (isWaiting && !assigneeId) return [taskEvent('task.create', draft, project)];

  const changes: Changes = {
    ...(!isWaiting && { status: { old: null, new: status } }),
    ...(assigneeId && { assigneeId: { old: null, new: assigneeId } }),
  };
  return [
    taskEvent('task.create', draft, project, { changes }),
    ...changeActions(draft, project, changes),
  ];
}
