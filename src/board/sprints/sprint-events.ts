import type { Changes } from '../../events/changes.js';
import type { EventDraft } from '../../events/event-log.js';
import { type ProjectRef, projectRef } from '../projects/project.entity.js';
import { sprintView } from './sprint.dto.js';
import type { Sprint } from './sprint.entity.js';

const MILESTONES = { planned: undefined, active: 'sprint.started', completed: 'sprint.completed' };

export function sprintEvent(
  type: string,
  sprint: Sprint,
  project: ProjectRef,
  changes?: Changes,
): EventDraft {
  return {
    type,
    entity: { type: 'sprint', id: sprint.id },
    project: projectRef(project),
    data: { sprint: sprintView(sprint), changes },
  };
}

/** Starting and completing are facts of their own. Any other change is an update. */
export function sprintChangeEvents(sprint: Sprint, project: ProjectRef, changes: Changes) {
  const { status, ...others } = changes;
  const milestone = status && MILESTONES[sprint.status];
  const updated = milestone ? others : changes;
  const events: EventDraft[] = [];
  if (Object.keys(updated).length > 0) {
    events.push(sprintEvent('sprint.updated', sprint, project, updated));
  }
  if (milestone) events.push(sprintEvent(milestone, sprint, project, { status }));
  return events;
}
