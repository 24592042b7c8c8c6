import { Operation, type OperationOptions } from '../../auth/operation.decorator.js';
import { ProposalView } from './proposal.dto.js';

/** A route that makes a move on a proposal. Unless told otherwise, it returns the proposal. */
export function MoveOperation(summary: string, options: Partial<OperationOptions> = {}) {
  return Operation(summary, {
    scope: 'governance:write',
    returns: ProposalView,
    errors: [404, 409],
    ...options,
  });
}
