import type { EventKind } from '../event.js';

export const PLANE_ENTITIES = ['project', 'issue', 'cycle', 'module', 'issue_comment'] as const;
export type PlaneEntity = (typeof PLANE_ENTITIES)[number];
export type PlaneAction = 'create' | 'update' | 'delete';

export interface PlaneName {
  entity: PlaneEntity;
  action: PlaneAction;
}

const OPENPR_ALIASES = new Map([
  ['task.created', 'issue.created'],
  ['task.updated', 'issue.updated'],
  ['task.assigned', 'issue.assigned'],
  ['task.transitioned', 'issue.state_changed'],
  ['task.deleted', 'issue.deleted'],
]);

const PLANE_ENTITY_OF = new Map<string, PlaneEntity>([
  ['project', 'project'],
  ['task', 'issue'],
  ['sprint', 'cycle'],
  ['comment', 'issue_comment'],
]);

/** `done` is absent: `task.transitioned` has already told a Plane receiver of that change. */
const PLANE_ACTION_OF = new Map<string, PlaneAction>([
  ['created', 'create'],
  ['updated', 'update'],
  ['assigned', 'update'],
  ['transitioned', 'update'],
  ['state_changed', 'update'],
  ['started', 'update'],
  ['completed', 'update'],
  ['deleted', 'delete'],
]);

/** Only our own events have one: a published `task.created` need not be about an issue at all. */
export function openprAliasOf({ type, origin }: EventKind): string | undefined {
  return origin === 'internal' ? OPENPR_ALIASES.get(type) : undefined;
}

/** A published event has one if it names a Plane entity itself, as `module.created` does. */
export function planeNameOf({ type, origin }: EventKind): PlaneName | undefined {
  const [subject = '', verb = '', ...rest] = type.split('.');
  const entity =
    origin === 'internal'
      ? PLANE_ENTITY_OF.get(subject)
      : PLANE_ENTITIES.find((name) => name === subject);
  const action = PLANE_ACTION_OF.get(verb);
  return entity && action && rest.length === 0 ? { entity, action } : undefined;
}

/** Every name of an event, its type first. Plane's is written `entity.action`. */
export function namesOf(event: EventKind): string[] {
  const plane = planeNameOf(event);
  const names = [event.type, openprAliasOf(event), plane && `${plane.entity}.${plane.action}`];
  return names.filter((name) => name !== undefined);
}
