import { createSecretKey, type KeyObject } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Settings } from '../config/settings.js';
import { StartupError } from '../config/startup-error.js';
import type { KeyState } from './key.repository.js';
import { SecretKey, type Subkeys } from './secret-key.js';

export interface TokenKey {
  secret: KeyObject;
  /** Present if the key no longer signs. */
  retiredAt?: Date;
}

interface KeysInUse {
  version: number;
  /** Seals values. */
  active: SecretKey;
  /** Those of the database's first key, so that stored fingerprints stay comparable. */
  firstSubkeys: Subkeys;
  /** Each is accepted, and the first one signs. */
  tokenKeys: [TokenKey, ...TokenKey[]];
}

/**
 * The secret keys that this process was given. The database says which of them is active, so a
 * process that has a new key keeps using the old one until all processes have both.
 */
@Injectable()
export class Keyring {
  readonly held: SecretKey[];
  /** HOOKWRIGHT_SECRET_KEY, in each of its spellings. */
  private readonly configured: SecretKey[];
  private adopted: KeysInUse | undefined;

  constructor({ secretKey, previousSecretKeys }: Settings) {
    if (!secretKey) {
      throw new StartupError(
        'HOOKWRIGHT_SECRET_KEY is required with DATABASE_URL. Create one with: openssl rand -hex 32',
      );
    }
    this.configured = SecretKey.spellingsOf(secretKey);
    const previous = previousSecretKeys.flatMap((text) => SecretKey.spellingsOf(text));
    this.held = [...this.configured, ...previous];
  }

  get inUse(): KeysInUse {
    if (!this.adopted)
      throw new Error('The secret keys are used before the application has started');
    return this.adopted;
  }

  /** The key that should be active. */
  get wanted(): SecretKey {
    return this.configured.find((key) => key === this.adopted?.active) ?? this.configured[0]!;
  }

  /** Follows the database. Throws, and changes nothing, if that needs a key that is not held. */
  adopt({ version, activeId, retired }: KeyState): void {
    const heldKey = (id: string) => this.held.find((key) => key.id === id);
    const active = heldKey(activeId);
    if (!active) throw wrongKey(retired.some(({ id }) => heldKey(id)));
    if (retired.some(({ id, sealsValues }) => sealsValues && !heldKey(id))) {
      throw new StartupError(
        'A key rotation has not finished, so some secrets still need the old key. Put it in ' +
          'HOOKWRIGHT_PREVIOUS_SECRET_KEYS, and run `hookwright rotate-key` again.',
      );
    }

    const earlier = retired.map((key) => ({
      ...key,
      subkeys: JSON.parse(this.open(key.sealedSubkeys)) as Subkeys,
    }));
    // Another process may see a rotation first, and sign with the new key.
    const upcoming = this.configured.includes(active) ? [] : this.configured;
    this.adopted = {
      version,
      active,
      firstSubkeys: (earlier[0] ?? active).subkeys,
      tokenKeys: [
        tokenKey(active),
        ...upcoming.filter((key) => !retired.some(({ id }) => id === key.id)).map(tokenKey),
        ...earlier.filter(({ tokensRevoked }) => !tokensRevoked).map(tokenKey),
      ],
    };
  }

  open(sealed: string): string {
    const text = this.tryToOpen(sealed);
    if (text !== undefined) return text;
    throw new Error(
      'A stored secret is damaged, or was sealed with a key that is in neither ' +
        'HOOKWRIGHT_SECRET_KEY nor HOOKWRIGHT_PREVIOUS_SECRET_KEYS',
    );
  }

  tryToOpen(sealed: string): string | undefined {
    let text = this.adopted?.active.open(sealed);
    for (const key of this.held) text ??= key.open(sealed);
    return text;
  }
}

function tokenKey({ subkeys, retiredAt }: { subkeys: Subkeys; retiredAt?: Date }): TokenKey {
  return { secret: createSecretKey(subkeys['bearer tokens'], 'hex'), retiredAt };
}

function wrongKey(isRetired: boolean): StartupError {
  return new StartupError(
    isRetired
      ? 'HOOKWRIGHT_SECRET_KEY has been replaced by `hookwright rotate-key`. Set it to the new key.'
      : 'HOOKWRIGHT_SECRET_KEY is not the key that this database was set up with, so its secrets ' +
          'cannot be read. To change the key, put the old one in HOOKWRIGHT_PREVIOUS_SECRET_KEYS.',
  );
}
