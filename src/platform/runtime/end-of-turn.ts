let turn: Promise<void> | undefined;

/**
 * Resolves once the event loop has read every socket that is ready. All who wait go on together,
 * one step of each at a time. That is cheaper than running each to its end between system calls.
 */
export function endOfTurn(): Promise<void> {
  return (turn ??= new Promise((resolve) => {
    setImmediate(() => {
      turn = undefined;
      resolve();
    });
  }));
}
