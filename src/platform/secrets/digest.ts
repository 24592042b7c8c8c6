import { createHash } from 'node:crypto';

/** SHA-256 in hex. It is enough for storing a random key, and not for a password. */
export function digest(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}
