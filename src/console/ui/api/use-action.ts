import { useState } from 'preact/hooks';
import { Problem } from './problem.js';
import { refreshQueries } from './queries.js';

/** Runs one change at a time, and then reloads what is on the screen. */
export function useAction(onProblem?: (problem: Problem) => void) {
  const [state, setState] = useState<{ busy: boolean; problem?: Problem }>({ busy: false });

  async function run(action: () => unknown): Promise<void> {
    if (state.busy) return;
    setState({ busy: true });
    try {
      await action();
      setState({ busy: false });
    } catch (error) {
      const problem = Problem.from(error);
      setState({ busy: false, problem });
      onProblem?.(problem);
    }
    refreshQueries();
  }

  return { ...state, run: (action: () => unknown) => void run(action) };
}
