import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Settings } from '../config/settings.js';
import { StartupError } from '../config/startup-error.js';

const VERSION = 'v1.';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Encrypts what must be readable again, such as signing secrets, with AES-256-GCM. */
@Injectable()
export class SecretBox {
  private readonly masterKey: string;
  private readonly key: Buffer;

  constructor({ secretKey }: Settings) {
    if (!secretKey) {
      throw new StartupError(
        'HOOKWRIGHT_SECRET_KEY is required with DATABASE_URL. Create one with: openssl rand -hex 32',
      );
    }
    this.masterKey = secretKey;
    this.key = this.keyFor('stored secrets');
  }

  /** A key of its own for each use of the one secret key. */
  keyFor(purpose: string): Buffer {
    return Buffer.from(hkdfSync('sha256', this.masterKey, 'hookwright', purpose, 32));
  }

  seal(text: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.key, nonce);
    const parts = [nonce, cipher.update(text, 'utf8'), cipher.final(), cipher.getAuthTag()];
    return VERSION + Buffer.concat(parts).toString('base64url');
  }

  open(sealed: string): string {
    const bytes = Buffer.from(sealed.slice(VERSION.length), 'base64url');
    const decipher = createDecipheriv('aes-256-gcm', this.key, bytes.subarray(0, NONCE_BYTES));
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    const text = decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES));
    return Buffer.concat([text, decipher.final()]).toString('utf8');
  }
}
