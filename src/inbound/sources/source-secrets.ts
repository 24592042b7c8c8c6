import type { SecretBox } from '../../platform/secrets/secret-box.js';
import type { Source } from './source.entity.js';

/** The parts of a source that are encrypted at rest. */
export interface SourceSecrets {
  secret?: string;
  previousSecret?: string;
  verifyToken?: string;
}

export function openSecrets(box: SecretBox, source: Pick<Source, 'sealedSecrets'>): SourceSecrets {
  return JSON.parse(box.open(source.sealedSecrets)) as SourceSecrets;
}

export function sealSecrets(box: SecretBox, secrets: SourceSecrets): string {
  return box.seal(JSON.stringify(secrets));
}

/** The secrets that may sign a request at this time, and those that no longer may. */
export function secretsAt(
  source: Pick<Source, 'previousSecretExpiresAt'> & { secrets: SourceSecrets },
  now: Date,
): { secrets: string[]; expiredSecrets: string[] } {
  const current = spellingsOf(source.secrets.secret);
  const previous = spellingsOf(source.secrets.previousSecret);
  const overlaps = source.previousSecretExpiresAt && now < source.previousSecretExpiresAt;
  return overlaps
    ? { secrets: [...current, ...previous], expiredSecrets: [] }
    : { secrets: current, expiredSecrets: previous };
}

/** A pasted secret often ends in a newline, which the provider's copy may or may not have. */
function spellingsOf(secret: string | undefined): string[] {
  return secret === undefined ? [] : [...new Set([secret.trim(), secret])];
}
