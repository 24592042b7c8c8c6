import { z } from 'zod';
import { eventType } from './event-type.js';

const identified = z.looseObject({ id: z.string() });
const named = identified.extend({ name: z.string() });
const aModule = { id: '0196a3f0-aad3-7279-982d-3e5f6a7b8c10', name: 'Payments' };

/** The one Plane entity that the board has no counterpart for. A planning tool publishes them. */
export const moduleEvents = {
  'module.created': eventType('A module, a named group of issues, was created.', named, aModule),
  'module.updated': eventType('A module changed.', named, aModule),
  'module.deleted': eventType('A module was deleted.', identified, { id: aModule.id }),
};
