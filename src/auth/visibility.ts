import { ApiError } from '../platform/http/api-error.js';
import type { RequestContext } from './request-context.js';

/** The rows that a query may read or change: a workspace's, or only those of one of its tenants. */
export interface Visibility {
  workspaceId: string;
  tenantId?: string;
}

type Viewer = Pick<RequestContext, 'workspaceId' | 'portal'>;

/**
 * The one place that narrows a portal token to its tenant. Every query behind a route that is open
 * to portal tokens takes its conditions from here. `requested` is the tenant that the request names.
 */
export function visibleTo({ workspaceId, portal }: Viewer, requested?: string): Visibility {
  const tenantId = portal?.tenantId ?? requested;
  if (requested !== undefined && requested !== tenantId) throw ApiError.notFound('Tenant');
  return tenantId === undefined ? { workspaceId } : { workspaceId, tenantId };
}

/** The same rule, for a row that is already read. */
export function isVisibleTo(
  viewer: Viewer,
  row: { workspaceId: string; tenantId: string | null },
  requested?: string,
): boolean {
  const { workspaceId, tenantId = row.tenantId } = visibleTo(viewer, requested);
  return row.workspaceId === workspaceId && row.tenantId === tenantId;
}
