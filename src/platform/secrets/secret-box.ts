import { createHmac } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Keyring } from './keyring.js';
import type { FingerprintPurpose } from './secret-key.js';

/** Encrypts what must be readable again, such as signing secrets. */
@Injectable()
export class SecretBox {
  constructor(private readonly keys: Keyring) {}

  /** Store the result in a column named `sealed` or `sealed_*`, where key rotation finds it. */
  seal(text: string): string {
    return this.keys.inUse.active.seal(text);
  }

  open(sealed: string): string {
    return this.keys.open(sealed);
  }

  /** A keyed hash, so a reader of the database cannot guess the content. It survives rotation. */
  fingerprint(purpose: FingerprintPurpose, content: string | Buffer): string {
    const key = Buffer.from(this.keys.inUse.firstSubkeys[purpose], 'hex');
    return createHmac('sha256', key).update(content).digest('hex');
  }
}
