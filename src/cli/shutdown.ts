/** npm passes on a Ctrl-C that the terminal has already sent to us, so each one can arrive twice. */
const DUPLICATE_SIGNAL_MS = 1000;
/** Longer than the slowest delivery may take. */
const GRACE_MS = 45_000;

type Cleanup = () => unknown;

/** What a command has opened, closed in reverse order however the command ends. */
export class Shutdown {
  private readonly cleanups: Cleanup[] = [];
  private requestedAt: number | undefined;
  /** Settles at the first SIGINT or SIGTERM. A later one ends the process at once. */
  readonly requested: Promise<void>;

  constructor() {
    this.requested = new Promise((resolve) => {
      const onSignal = () => {
        if (this.requestedAt === undefined) {
          this.requestedAt = performance.now();
          setTimeout(exitNow, GRACE_MS).unref();
          resolve();
        } else if (performance.now() - this.requestedAt > DUPLICATE_SIGNAL_MS) {
          exitNow();
        }
      };
      process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
      whenNpxEnds(() => this.isRequested || onSignal());
    });
  }

  get isRequested(): boolean {
    return this.requestedAt !== undefined;
  }

  addCleanup(cleanup: Cleanup): void {
    this.cleanups.push(cleanup);
  }

  /** Runs every cleanup, even after one of them fails. */
  async runCleanups(): Promise<void> {
    const cleanup = this.cleanups.pop();
    if (!cleanup) return;
    try {
      await cleanup();
    } finally {
      await this.runCleanups();
    }
  }
}

/** npx runs us under a shell, which dies of a signal sent to npx instead of passing it on. */
function whenNpxEnds(react: () => unknown): void {
  const { npm_lifecycle_event: event, npm_lifecycle_script: script } = process.env;
  if (event !== 'npx' || !script?.includes('hookwright')) return;
  const shell = process.ppid;
  setInterval(() => process.ppid !== shell && react(), 250).unref();
}

function exitNow(): never {
  console.error('hookwright: Stopped without waiting. Unfinished deliveries are sent again later.');
  process.exit(1);
}
