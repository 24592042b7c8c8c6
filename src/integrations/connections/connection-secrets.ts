import { whitespaceWarnings } from '../../platform/secrets/secret-warnings.js';
import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Clock } from '../../platform/runtime/clock.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import type { RotateConnectionDto } from './connection.dto.js';
import type { Connection } from './connection.entity.js';

@Injectable()
export class ConnectionSecrets {
  constructor(
    private readonly box: SecretBox,
    private readonly clock: Clock,
  ) {}

  /** A secret to show once, and the columns that keep it. */
  issue({ secret = newSecret(), overlapSeconds }: RotateConnectionDto, replacing?: Connection) {
    const overlaps = replacing && overlapSeconds;
    const stored = {
      sealedSecret: this.box.seal(secret),
      sealedPreviousSecret: overlaps ? replacing.sealedSecret : null,
      previousSecretUntil: overlaps ? this.clock.after(overlapSeconds * 1000) : null,
    };
    const warnings = whitespaceWarnings(secret);
    return { shown: { secret, ...(warnings.length > 0 && { warnings }) }, stored };
  }

  /** The secrets that a request may be signed with now, the newest first. */
  of({ sealedSecret, sealedPreviousSecret, previousSecretUntil }: Connection) {
    const secrets: [string, ...string[]] = [this.box.open(sealedSecret)];
    if (sealedPreviousSecret && previousSecretUntil && previousSecretUntil > this.clock.now()) {
      secrets.push(this.box.open(sealedPreviousSecret));
    }
    return secrets;
  }
}

function newSecret(): string {
  return randomBytes(32).toString('hex');
}
