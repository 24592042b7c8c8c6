export type DeliveryJob =
  /** Claim, send and record a batch for each webhook. `at` is when it fell due, if it waited. */
  | { name: 'send'; webhookIds: string[]; at?: number }
  /** Route a chunk of the events whose commits had no room for all their deliveries. */
  | { name: 'route' };

/**
 * Brings jobs to a worker. The database says what there is to do, so a job that is lost only
 * delays deliveries until the next sweep, and one that is repeated sends nothing twice.
 */
export abstract class DeliveryQueue {
  /** Never waits and never throws. */
  abstract add(job: DeliveryJob, delayMs?: number): void;

  /** Gives this process no more jobs. */
  abstract stopProcessing(): void;
}
