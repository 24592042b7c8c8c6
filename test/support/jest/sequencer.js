import Sequencer from '@jest/test-sequencer';

/** These start browsers or servers, which takes far longer than their size suggests. */
const SLOW =
  /(console|demo|portal|serving|serve|backup|workers|queues|sources|conformance|key-rotation|upgrade)\.test\.ts$/;

/**
 * Jest starts the slowest files first, so that no worker is left alone with one at the end. It goes
 * by size where it has no times from an earlier run, as in CI.
 */
export default class SlowFirstSequencer extends Sequencer {
  sort(tests) {
    const rank = ({ duration, path }) => (duration === undefined && SLOW.test(path) ? 0 : 1);
    return super.sort(tests).sort((a, b) => rank(a) - rank(b));
  }
}
