import type { Schemas } from '../../api/types.js';

export const ORIGINS = { internal: 'Hookwright', published: 'Applications', own: 'Registered' };

export function originOf({ builtIn, origin }: Schemas['EventTypeView']): keyof typeof ORIGINS {
  return builtIn ? origin : 'own';
}
