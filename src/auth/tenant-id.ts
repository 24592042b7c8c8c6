import { storableText } from '../platform/database/storable.js';
import { ApiError } from '../platform/http/api-error.js';
import { isLongerThan, type Kind } from '../platform/http/field-kinds.js';
import { ExactNumber } from '../platform/json/json.js';

const MAX_LENGTH = 128;

/** Names one tenant. Two workspaces may use the same `tenantId`. */
export interface TenantKey {
  workspaceId: string;
  tenantId: string;
}

/** Compared exactly, so it is refused where other text is cleaned: two ids must never become one. */
export const tenantId: Kind = {
  schema: { type: String, minLength: 1, maxLength: MAX_LENGTH },
  read: (value) =>
    typeof value === 'number' || value instanceof ExactNumber ? value.toString() : value,
  problem(value) {
    if (typeof value !== 'string') return 'must be a string or a number';
    if (value === '') return 'must not be empty';
    if (isLongerThan(value, MAX_LENGTH)) return `must have at most ${MAX_LENGTH} characters`;
    return value === storableText(value) ? undefined : 'must be valid Unicode without NUL';
  },
};

export function tenantErasing(id: string): ApiError {
  return ApiError.conflict('tenant_erasing', `Tenant ${JSON.stringify(id)} is being erased`, {
    hint: 'Nothing was stored. Once the erasure is done, the same id starts a new tenant.',
    retryAfterSeconds: 5,
  });
}
