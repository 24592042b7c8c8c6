import type { INestApplication } from '@nestjs/common';
import type { AuditAction } from '../auth/audit/audit-policy.js';
import { AuditRecorder } from '../auth/audit/audit-recorder.js';
import { CallerRepository } from '../auth/caller.repository.js';
import { StartupError } from '../platform/config/startup-error.js';
import { KeyRotation } from '../platform/secrets/key-rotation.js';
import { openApp } from './open-app.js';
import type { Shutdown } from './shutdown.js';

const UNREADABLE_SHOWN = 20;

export interface RotateKeyOptions {
  revokeTokens?: boolean;
}

export async function rotateKey(options: RotateKeyOptions, shutdown: Shutdown): Promise<void> {
  const app = await openApp(shutdown);
  const interrupted = shutdown.requested.then(() => {
    throw new StartupError('The rotation is not finished. Run it again before you remove a key.');
  });
  await Promise.race([rotate(app, options), interrupted]);
}

async function rotate(app: INestApplication, { revokeTokens = false }: RotateKeyOptions) {
  const rotation = app.get(KeyRotation);
  const activate = () => rotation.activate({ revokeTokens });
  if (rotation.hasNewKey) {
    await audited(app, 'secret_key.rotated', activate);
    console.log('Every process now uses the new key.');
  } else {
    await activate();
    console.log('HOOKWRIGHT_SECRET_KEY is already the key in use.');
  }

  if (revokeTokens) {
    await audited(app, 'auth.all_tokens_revoked', () => app.get(CallerRepository).revokeAll());
    console.log('Revoked all sessions, API tokens and portal links.');
  }

  const { resealed, unreadable } = await rotation.reseal();
  console.log(`Stored secrets encrypted with the new key: ${resealed}.`);
  if (unreadable.size > 0) {
    const some = [...unreadable].slice(0, UNREADABLE_SHOWN).join('\n  ');
    throw new StartupError(
      `Stored secrets that none of the given keys opens: ${unreadable.size}. Add their key to ` +
        'HOOKWRIGHT_PREVIOUS_SECRET_KEYS and run this again, or delete what they belong to.\n  ' +
        some,
    );
  }
  console.log('Done. You can remove HOOKWRIGHT_PREVIOUS_SECRET_KEYS.');
}

/** The key belongs to all workspaces, so each gets the entry. */
async function audited(app: INestApplication, action: AuditAction, change: () => Promise<void>) {
  const workspaceIds = await app.get(CallerRepository).workspaceIds();
  const actorType = 'command_line' as const;
  const entries = workspaceIds.map((workspaceId) => ({ workspaceId, action, actorType }));
  await app.get(AuditRecorder).around(entries, change);
}
