import type { LoggerService } from '@nestjs/common';
import pino, { type DestinationStream, type LogFn } from 'pino';
import { isoTime } from './iso-time.js';

/** The process's structured log: one JSON object a line. */
export abstract class Log {
  abstract debug: LogFn;
  abstract info: LogFn;
  abstract warn: LogFn;
  abstract error: LogFn;
}

export function createLog(level: string, destination = bufferedStdout()): Log {
  return pino(
    {
      level,
      timestamp: () => `,"time":"${isoTime(new Date())}"`,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination,
  );
}

/** Writes the lines of one turn of the event loop together, which saves a system call for each. */
function bufferedStdout(): DestinationStream {
  const stdout = pino.destination({ sync: true });
  let lines = '';
  const flush = () => {
    if (lines) stdout.write(lines);
    lines = '';
  };
  process.once('exit', flush);
  return {
    write(line) {
      if (!lines) setImmediate(flush);
      lines += line;
    },
  };
}

/** A failed query carries its parameters, which may be secrets, so only these fields are kept. */
function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const { name, message, stack } = error;
  return { name, message, stack, code: 'code' in error ? error.code : undefined };
}

/** Sends Nest's own messages to the log. Its start-up messages are only of use when debugging. */
export function nestLogger(log: Log): LoggerService {
  return {
    log: (message: unknown) => log.debug(String(message)),
    warn: (message: unknown) => log.warn(String(message)),
    error: (message: unknown) => log.debug({ err: message }, 'framework error'),
  };
}
