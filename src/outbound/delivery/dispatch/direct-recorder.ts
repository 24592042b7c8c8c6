import { Injectable } from '@nestjs/common';
import { Batcher } from '../../../platform/database/batcher.js';
import { Database } from '../../../platform/database/database.js';
import { DeliveryMeter } from '../statistics/delivery-meter.js';
import type { Report } from './claim.js';
import { CommitClaimRepository, type SavedClaim } from './commit-claim.repository.js';
import { afterAttempts } from './flow.js';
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
  private readonly writes = new Batcher((all: Success[]) => this.write(all), { max: 200 });

  constructor(
    private readonly repository: CommitClaimRepository,
    private readonly results: ResultRepository,
    private readonly meter: DeliveryMeter,
    private readonly db: Database,
  ) {}

  /** Never rejects. False if the report must go the long way, which records nothing twice. */
  record(saved: SavedClaim, report: Report): Promise<boolean> {
    return this.writes.add({ saved, report }).catch(() => false);
  }

  private write(all: Success[]): Promise<boolean[]> {
    return this.db.transaction(async (tx) => {
      const ended = await this.repository.endUntouched(tx, all.map(endOf));
      const isEnded = all.map((_, index) => ended.has(index));
      const reports = all.flatMap(({ report }, index) => (isEnded[index] ? report : []));
      const recorded = new Set(
        await this.results.record(
          tx,
          reports.flatMap(({ attempted }) => attempted),
        ),
      );
      tx.afterCommit(() => {
        for (const { destination, attempted } of reports) {
          this.meter.count(
            destination.webhook,
            attempted.filter((one) => recorded.has(one)),
          );
        }
      });
      return isEnded;
    });
  }
}

function endOf({ saved, report: { destination, attempted } }: Success) {
  return {
    saved,
    webhookId: destination.webhook.id,
    flow: afterAttempts({ ...saved.flow, leases: [] }, attempted, { ourMs: saved.at.getTime() }),
    lastTriggeredAt: attempted.at(-1)?.attempt.at ?? saved.at,
  };
}
