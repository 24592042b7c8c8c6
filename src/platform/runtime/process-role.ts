/** What this process does. `serve` does both, `worker` only works, a one-off command neither. */
export class ProcessRole {
  constructor(
    /** Serves the API. */
    readonly serves: boolean,
    /** Sends deliveries and runs periodic jobs. */
    readonly works: boolean,
  ) {}
}
