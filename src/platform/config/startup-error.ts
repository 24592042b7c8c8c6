/** A reason not to start that the operator can mend. It is shown as one line, with no stack. */
export class StartupError extends Error {}
