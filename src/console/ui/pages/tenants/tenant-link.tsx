export function tenantPath(id: string): string {
  return `/tenants/${encodeURIComponent(id)}`;
}

export function TenantLink({ id }: { id: string }) {
  return <a href={tenantPath(id)}>{id}</a>;
}
