import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { AccountsService } from '../accounts.service.js';
import { CallerRepository, type Membership } from '../caller.repository.js';
import { AuditRecorder } from './audit-recorder.js';

/** Where a login came from. */
export interface LoginRequest {
  address: string;
  requestId: string;
}

@Injectable()
export class LoginAudit {
  constructor(
    private readonly recorder: AuditRecorder,
    private readonly accounts: AccountsService,
    private readonly callers: CallerRepository,
    private readonly db: Database,
  ) {}

  succeeded(tx: Transaction, member: Membership, request: LoginRequest): Promise<void> {
    return this.recorder.record(tx, {
      workspaceId: member.workspaceId,
      action: 'auth.login',
      actorType: 'member',
      actorId: member.id,
      actorName: member.name,
      resourceId: member.id,
      ...request,
    });
  }

  /**
   * Records it in each of the account's workspaces, or else in the first workspace. The email is
   * left out, since people type passwords there by mistake.
   */
  async failed(email: string, request: LoginRequest): Promise<void> {
    const account = await this.accounts.find(email);
    const members = account ? await this.callers.membershipsOf(account.id) : [];
    const targets = members.length > 0 ? members : await this.firstWorkspace();
    for (const { workspaceId, id } of targets) {
      await this.db.transaction((tx) =>
        this.recorder.record(tx, {
          workspaceId,
          action: 'auth.login_failed',
          actorType: 'anonymous',
          resourceId: id,
          ...request,
        }),
      );
    }
  }

  private async firstWorkspace() {
    const ids = await this.callers.workspaceIds(1);
    return ids.map((workspaceId) => ({ workspaceId, id: null }));
  }
}
