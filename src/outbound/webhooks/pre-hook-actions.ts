/** Hookwright's own actions that a pre-hook can gate. `POST /checks` takes any other name too. */
export const PRE_HOOK_ACTIONS = [
  'task.create',
  'task.update',
  'task.assign',
  'task.transition',
  'task.close',
  'task.complete',
  'task.delete',
  'proposal.submit',
] as const;

export function isBuiltInAction(name: string): boolean {
  return PRE_HOOK_ACTIONS.some((action) => action === name);
}
