export interface Position {
  /** From 0. Lines and columns count from 1. */
  offset: number;
  line: number;
  column: number;
}

/** An expression that cannot be compiled, or that failed on one event. */
export class ExpressionError extends Error {
  override readonly name = 'ExpressionError';
  readonly position?: Position;

  constructor(reason: string, source?: string, offset?: number) {
    const position = offset === undefined ? undefined : locate(source ?? '', offset);
    const where = position ? ` at line ${position.line}, column ${position.column}` : '';
    // The message is stored in the delivery log, and may quote characters that PostgreSQL refuses.
    super(`${reason}${where}`.replace(/\p{Cc}/gu, '\ufffd').toWellFormed());
    this.position = position;
  }
}

function locate(source: string, offset: number): Position {
  const lines = source.slice(0, offset).split('\n');
  return { offset, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
