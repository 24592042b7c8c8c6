import type { Socket } from 'node:net';

const HEAD_START_MS = 250;
const MAX_ADDRESSES = 8;

/**
 * Tries addresses in order, each with a head start on the next, and keeps the first to connect.
 * Node's own `autoSelectFamily` gives an attempt up when it starts the next, which fails a distant
 * receiver whose other addresses are unreachable.
 */
export function firstConnection(
  addresses: readonly string[],
  signal: AbortSignal,
  open: (address: string, signal: AbortSignal) => Promise<Socket>,
): Promise<Socket> {
  const waiting = addresses.slice(0, MAX_ADDRESSES);
  const attempts = new Set<AbortController>();
  let headStart: NodeJS.Timeout | undefined;
  let firstError: Error | undefined;

  const abortAllBut = (winner?: AbortController) => {
    clearTimeout(headStart);
    waiting.length = 0;
    for (const attempt of attempts) if (attempt !== winner) attempt.abort();
  };

  return new Promise((resolve, reject) => {
    const tryNext = () => {
      clearTimeout(headStart);
      const address = waiting.shift();
      if (address === undefined) return;
      const attempt = new AbortController();
      attempts.add(attempt);
      headStart = setTimeout(tryNext, HEAD_START_MS);
      open(address, attempt.signal).then(
        (socket) => {
          if (attempt.signal.aborted) return reject(attempt.signal.reason as Error);
          abortAllBut(attempt);
          resolve(socket);
        },
        (error: Error) => {
          firstError ??= error;
          attempt.abort();
          attempts.delete(attempt);
          tryNext();
          if (attempts.size === 0) reject(firstError);
        },
      );
    };
    signal.throwIfAborted();
    signal.addEventListener('abort', () => abortAllBut(), { once: true });
    tryNext();
  });
}
