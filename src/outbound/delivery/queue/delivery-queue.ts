/** Says that a webhook has deliveries that fell due at this time, in milliseconds, or later. */
export interface Due {
  webhookId: string;
  dueAt: number;
  /** The webhook itself has changed, so even a worker that is busy with it must look again. */
  changed?: boolean;
}

export function changeOf(webhookId: string): Due {
  return { webhookId, dueAt: 0, changed: true };
}

/**
 * Tells a worker to look in the database now. It carries no work of its own, so a notice that is
 * lost only delays deliveries until the next sweep, and one that is repeated sends nothing twice.
 */
export abstract class DeliveryQueue {
  /** Never waits and never throws. */
  abstract notify(due: Due[]): void;
}
