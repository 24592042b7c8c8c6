/** A reason not to start that the operator can fix. It is shown as one line, with no stack. */
export class StartupError extends Error {}
