import { createContext, Script } from 'node:vm';

export class DeadlineError extends Error {}

const context = createContext({});
const call = new Script('work()');

/**
 * Runs synchronous work, and stops it wherever it is once the time is up: inside a regular
 * expression too. Whatever the work was changing may then be half changed.
 */
export function withDeadline<Result>(milliseconds: number, work: () => Result): Result {
  context.work = work;
  try {
    return call.runInContext(context, { timeout: milliseconds }) as Result;
  } catch (error) {
    const timedOut = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    throw timedOut ? new DeadlineError(`took more than ${milliseconds} ms`) : error;
  } finally {
    context.work = undefined;
  }
}
