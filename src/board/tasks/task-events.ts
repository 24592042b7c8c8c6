import { labelId } from '../../events/catalogue/label-id.js';
import type { Changes } from '../../events/changes.js';
import type { EventDraft } from '../../events/event-log.js';
import { type ProjectRef, projectRef } from '../projects/project.entity.js';
import { taskView } from './task.dto.js';
import type { Task, TaskDraft } from './task.entity.js';

/** An event about a task, or a question about it for pre-hooks. */
export function taskEvent(
  type: string,
  task: Task | TaskDraft,
  project: ProjectRef,
  more?: object,
): EventDraft {
  return {
    type,
    entity: { type: 'task', id: task.id },
    project: projectRef(project),
    data: { task: taskView(task), ...more },
  };
}

/** One event for each fact of a change. */
export function changeEvents(before: Task, task: Task, project: ProjectRef, changes: Changes) {
  const { status, assigneeId, ...fields } = changes;
  const events: EventDraft[] = [];
  const emit = (type: string, more: object) => events.push(taskEvent(type, task, project, more));
  // One change can make 200 label events, and the long fields are in its `task.updated` already.
  const { description, metadata, ...brief } = taskView(task);
  const emitLabels = (type: string, tags: string[], except: string[]) => {
    for (const name of tags.filter((tag) => !except.includes(tag))) {
      emit(type, { task: brief, label: { id: labelId(task.workspaceId, name), name } });
    }
  };

  if (Object.keys(fields).length > 0) emit('task.updated', { changes: fields });
  emitLabels('label.removed', before.tags, task.tags);
  emitLabels('label.added', task.tags, before.tags);
  if (assigneeId) emit('task.assigned', { changes: { assigneeId } });
  if (status) emit('task.transitioned', { changes: { status } });
  if (status?.new === 'done') emit('task.done', { changes: { status } });
  return events;
}
