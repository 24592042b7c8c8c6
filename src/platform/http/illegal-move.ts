import { ApiError } from './api-error.js';

/** The 409 of a state machine. It names the present state, and the moves that the state allows. */
export function illegalMove(
  what: string,
  move: string,
  status: string,
  allowedMoves: readonly string[],
): ApiError {
  const allowed = allowedMoves.join(', ') || 'none';
  return ApiError.conflict(
    'illegal_move',
    `The status of this ${what} is ${status}, which does not allow ${move}. Allowed moves: ${allowed}`,
    { details: { status, allowedMoves } },
  );
}
