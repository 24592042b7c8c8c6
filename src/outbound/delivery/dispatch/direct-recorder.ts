import { Injectable } from '@nestjs/common';
import { Batcher } from '../../../platform/database/batcher.js';
import { Database } from '../../../platform/database/database.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { DeliveryMeter } from '../statistics/delivery-meter.js';
import type { Report } from './claim.js';
import { CommitClaimRepository, type SavedClaim } from './commit-claim.repository.js';
import { afterAttempts } from './flow.js';
import { OwnLocks } from './own-locks.js';
import { ResultRepository } from './result.repository.js';

interface Success {
  saved: SavedClaim;
  report: Report;
}

/**
 * The short way to record a commit's claim, for the usual case: it was the webhook's only one, all
 * of it succeeded, and nothing has changed the webhook's row since. Then nothing needs reading.
 */
@Injectable()
export class DirectRecorder {
  private readonly writes = new Batcher(
    (all: Success[]) => this.db.transaction((tx) => this.write(tx, all)),
    { max: 200 },
  );

  constructor(
    private readonly repository: CommitClaimRepository,
    private readonly results: ResultRepository,
    private readonly meter: DeliveryMeter,
    private readonly locks: OwnLocks,
    private readonly db: Database,
  ) {}

  /** Never rejects. False if the report must go the long way, which records nothing twice. */
  record(saved: SavedClaim, report: Report): Promise<boolean> {
    return this.writes.add({ saved, report }).catch(() => false);
  }

  private async write(tx: Transaction, all: Success[]): Promise<boolean[]> {
    await this.locks.takeTurn(
      tx,
      all.map(({ saved }) => saved.webhookId),
    );
    const ended = await this.repository.endUntouched(tx, all.map(endOf));
    const reports = all.filter((_, index) => ended.has(index)).map(({ report }) => report);
    const attempts = reports.flatMap(({ attempted }) => attempted);
    const recorded = new Set(await this.results.record(tx, attempts));
    tx.afterCommit(() => {
      for (const { destination, attempted } of reports) {
        const counted = attempted.filter((one) => recorded.has(one));
        this.meter.count(destination.webhook, counted);
      }
    });
    return all.map((_, index) => ended.has(index));
  }
}

function endOf({ saved, report: { attempted } }: Success) {
  return {
    saved,
    flow: afterAttempts({ ...saved.flow, leases: [] }, attempted, { ourMs: saved.at.getTime() }),
    lastTriggeredAt: attempted.at(-1)?.attempt.at ?? saved.at,
  };
}
