import type { ProposalStatus } from '../../events/catalogue/governance-shapes.js';
import { illegalMove } from '../../platform/http/illegal-move.js';

export const ALLOWED_MOVES = {
  draft: ['edit', 'delete', 'submit', 'archive'],
  open: ['start-voting', 'veto', 'archive'],
  voting: ['vote', 'close', 'veto', 'archive'],
  vetoed: ['withdraw-veto', 'escalate', 'archive'],
  escalated: ['withdraw-veto', 'escalation-vote', 'archive'],
  approved: ['appeal', 'archive'],
  rejected: ['appeal', 'archive'],
  archived: [],
} as const satisfies Record<ProposalStatus, readonly string[]>;

export type Move = (typeof ALLOWED_MOVES)[ProposalStatus][number];
export const MOVES: Move[] = [...new Set(Object.values(ALLOWED_MOVES).flat())];

export function requireMove(status: ProposalStatus, move: Move): void {
  const allowed: readonly Move[] = ALLOWED_MOVES[status];
  if (!allowed.includes(move)) throw illegalMove('proposal', move, status, allowed);
}
