import { Injectable } from '@nestjs/common';
import { Database } from '../../../platform/database/database.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { Retention } from '../../../platform/retention/retention.js';
import { Clock } from '../../../platform/runtime/clock.js';
import type { SuiteChange } from '../github-change.js';
import type { GithubLink } from './github-link.entity.js';

/**
 * A suite belongs to a pull request by its commit, since GitHub lists no pull requests for a fork.
 * The list counts only while a commit is unknown, as it is when just a comment has been seen.
 */
const SUITE_OF_LINK = `suite.connection_id = link.connection_id
  AND coalesce(suite.repository_id = link.repository_id, suite.repository_name = link.repository_name)
  AND (suite.head_sha = link.head_sha
    OR (suite.head_sha = link.head_sha) IS NULL AND suite.pull_numbers @> ARRAY[link.number])`;

/** Whether the suite `later` is a newer run of the same workflow as `earlier`, on the same commit. */
const supersedes = (later: string, earlier: string) => `
  ${later}.connection_id = ${earlier}.connection_id AND ${later}.head_sha = ${earlier}.head_sha
  AND ${later}.workflow = ${earlier}.workflow AND ${later}.run_number > ${earlier}.run_number
  AND ${later}.failed IS NOT NULL`;

/** The last conclusion of each suite, kept also if its pull request has not been heard of yet. */
@Injectable()
export class CheckSuiteRepository {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    retention: Retention,
  ) {
    retention.register('github_check_suites', (cutoff, limit) => this.prune(cutoff, limit));
  }

  /** Stores the conclusion unless a newer one is known, and gives the links that it bears on. */
  async record(tx: Transaction, connectionId: string, change: SuiteChange): Promise<string[]> {
    const { id, repository, headSha, pullNumbers, failed, at, run } = change;
    const now = this.clock.now();
    const concludedAt = failed === null ? null : new Date(at ?? now);
    const isNewer = `coalesce(suite.concluded_at, '-infinity') <= $8`;
    await tx.query(
      `INSERT INTO github_check_suites AS suite (
         connection_id, github_id, repository_id, repository_name, head_sha, pull_numbers,
         failed, concluded_at, received_at, workflow, run_number)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)
       ON CONFLICT (connection_id, github_id) DO UPDATE SET
         head_sha = CASE WHEN ${isNewer} THEN $5 ELSE suite.head_sha END,
         pull_numbers = CASE WHEN ${isNewer} THEN $6 ELSE suite.pull_numbers END,
         failed = CASE WHEN ${isNewer} THEN $7 ELSE suite.failed END,
         concluded_at = greatest(suite.concluded_at, $8),
         received_at = $9,
         workflow = coalesce($10, suite.workflow),
         run_number = coalesce($11, suite.run_number)`,
      [
        connectionId,
        id,
        repository.id,
        repository.name,
        headSha,
        pullNumbers,
        failed,
        concludedAt,
        now,
        run?.workflow ?? null,
        run?.number ?? null,
      ],
    );
    // The new version stops a change that was planned without this conclusion.
    const links = await tx.query<{ id: string }>(
      `UPDATE github_links link SET version = version + 1
       FROM github_check_suites suite
       WHERE suite.connection_id = $1 AND suite.github_id = $2 AND ${SUITE_OF_LINK}
       RETURNING link.id`,
      [connectionId, id],
    );
    return links.map((link) => link.id);
  }

  /** Whether a suite failed on the pull request's head, or on the last commit that was checked. */
  async hasFailed(link: GithubLink): Promise<boolean> {
    if (!link.item.isPull) return false;
    const suites = await this.db.query<{ headSha: string | null; failed: boolean }>(
      `SELECT suite.head_sha AS "headSha", suite.failed AND NOT EXISTS (
         SELECT FROM github_check_suites later WHERE ${supersedes('later', 'suite')}) AS failed
       FROM github_links link JOIN github_check_suites suite ON ${SUITE_OF_LINK}
       WHERE link.id = $1 AND suite.failed IS NOT NULL
       ORDER BY suite.concluded_at DESC`,
      [link.id],
    );
    return suites.some(({ headSha, failed }) => failed && headSha === suites[0]?.headSha);
  }

  /** A failure, and a run that supersedes one, stay while their commit heads a pull request. */
  private async prune(cutoff: Date, limit: number): Promise<number> {
    const removed = await this.db.query(
      `DELETE FROM github_check_suites WHERE ctid = ANY (ARRAY(
         SELECT ctid FROM github_check_suites suite
         WHERE received_at < $1 AND NOT (
           (failed IS TRUE OR EXISTS (
             SELECT FROM github_check_suites earlier
             WHERE earlier.failed AND ${supersedes('suite', 'earlier')}))
           AND EXISTS (SELECT FROM github_links link WHERE ${SUITE_OF_LINK}))
         LIMIT $2 FOR UPDATE SKIP LOCKED))
       RETURNING true`,
      [cutoff, limit],
    );
    return removed.length;
  }
}
