import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Settings } from '../../../platform/config/settings.js';
import { Database } from '../../../platform/database/database.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { Clock } from '../../../platform/runtime/clock.js';
import { Destinations } from '../../webhooks/destinations.js';
import { isAboutDeliveries } from '../../webhooks/subscriptions.js';
import type { Webhook } from '../../webhooks/webhook.entity.js';
import { HealthTracker, type ObservedAttempt } from '../health-tracker.js';
import { hubEvent } from '../health.js';
import { DeliveryMeter } from '../statistics/delivery-meter.js';
import { WebhookStateRepository } from '../webhook-state.repository.js';
import { ClaimRepository, type Found } from './claim.repository.js';
import type { Result, Sent } from './job.js';
import type { Grant, Report } from './lane.js';
import { Turn, type Worker } from './turn.js';

/**
 * A worker's one transaction: for all of its active webhooks at once, it records what was sent,
 * renews what is still held, and claims what is due.
 */
@Injectable()
export class CheckIn {
  private readonly worker: Worker;

  constructor(
    private readonly states: WebhookStateRepository,
    private readonly claims: ClaimRepository,
    private readonly destinations: Destinations,
    private readonly health: HealthTracker,
    private readonly meter: DeliveryMeter,
    private readonly db: Database,
    private readonly clock: Clock,
    { leaseMs }: Settings,
  ) {
    this.worker = { id: randomBytes(9).toString('base64url'), leaseMs };
  }

  /**
   * A webhook that is deleted gets no grant. One that someone else has `locked` is passed over,
   * and its report is to be made again. Repeating a report records nothing twice.
   */
  run(reports: Report[]): Promise<{ grants: Map<string, Grant>; locked: Set<string> }> {
    return this.db.transaction(async (tx) => {
      const { turns, locked, now } = await this.begin(tx, reports);
      const results = reports.flatMap(({ webhookId, results }) =>
        locked.has(webhookId) ? [] : results,
      );
      await this.record(tx, results, turns, now);
      const grants = await this.claim(tx, turns);
      const states = turns.map(({ state }) => state);
      await this.states.save(tx, states);
      return { grants, locked };
    });
  }

  private async begin(tx: Transaction, reports: Report[]) {
    const byId = new Map(reports.map((report) => [report.webhookId, report]));
    const { states, locked } = await this.states.lockFree(tx, [...byId.keys()]);
    const destinations = await this.destinations.current(states, tx);
    const now = this.clock.now();
    const turns = states.flatMap((state) => {
      const [destination, report] = [destinations.get(state.id), byId.get(state.id)];
      return destination && report ? new Turn(state, destination, report, this.worker, now) : [];
    });
    return { turns, locked, now };
  }

  private async claim(tx: Transaction, turns: Turn[]): Promise<Map<string, Grant>> {
    const requests = turns.flatMap((turn) => turn.claimRequest() ?? []);
    const found = await this.claims.claim(tx, requests);
    const early = found.filter(({ outOfTurn }) => outOfTurn);
    await this.claims.park(tx, early);

    const foundFor = new Map(turns.map(({ state }): [string, Found[]] => [state.id, []]));
    for (const delivery of found) foundFor.get(delivery.webhookId)?.push(delivery);
    return new Map(
      turns.map((turn) => [turn.state.id, turn.conclude(foundFor.get(turn.state.id) ?? [])]),
    );
  }

  private async record(tx: Transaction, results: Result[], turns: Turn[], now: Date) {
    const recorded = await this.claims.record(tx, results.filter(wasSent));
    await this.claims.discard(
      tx,
      results.flatMap(({ job, call }) => (call ? [] : job)),
    );
    const ended = results.filter((result) => !wasSent(result) || result.next.kind !== 'retry');
    await this.claims.advance(
      tx,
      ended.flatMap(({ job }) => (job.orderingKey === null ? [] : job)),
      now,
    );

    for (const turn of turns) {
      const { state, destination, report } = turn;
      const sent = report.results.filter(wasSent).filter(({ job }) => recorded.has(job.id));
      if (sent.length === 0) continue;
      const outcomes = sent.map((one) => outcomeOf(destination.webhook, one));
      await this.health.observe(tx, state, destination, outcomes);
      turn.noteAttempts(sent);
      tx.afterCommit(() => this.meter.count(destination.webhook, sent));
    }
  }
}

function wasSent(result: Result): result is Sent {
  return result.call !== undefined;
}

function outcomeOf(webhook: Webhook, { job, call, next }: Sent): ObservedAttempt {
  const { id, eventId, name, event, attemptCount } = job;
  const outcome = { call, event, counts: next.kind === 'failed' };
  // Two failing webhooks would otherwise tell each other of their failures for ever.
  if (next.kind !== 'failed' || !event || isAboutDeliveries(event)) return outcome;

  const lastError = call.attempt.error ?? '';
  const delivery = { id, eventId, event: name, attemptCount: attemptCount + 1, lastError };
  return { ...outcome, news: hubEvent('delivery.exhausted', webhook, { delivery }) };
}
