import { useLocation } from 'preact-iso';
import { useState } from 'preact/hooks';
import { Icon } from '../../components/icon.js';
import { hrefOf } from './navigation.js';
import { useSession } from './session.js';

const SECTIONS = [
  ['endpoints', 'Endpoints'],
  ['deliveries', 'Deliveries'],
  ['events', 'Events'],
  ['reference', 'Reference'],
] as const;

export function Header() {
  const { branding, tenant, readOnly } = useSession();
  const current = useLocation().path.split('/')[1];
  return (
    <header class="portal-header">
      <div>
        <div class="portal-brand">
          <Logo url={branding.logo} />
          <strong>{branding.name ?? 'Webhooks'}</strong>
        </div>
        <nav aria-label="Main">
          {SECTIONS.map(([section, label]) => (
            <a
              key={section}
              href={hrefOf(`/${section}`)}
              aria-current={section === current ? 'page' : undefined}
            >
              {label}
            </a>
          ))}
        </nav>
        <div class="portal-account">
          {readOnly && <span class="badge neutral">Read-only</span>}
          {tenant.name && <span class="muted">{tenant.name}</span>}
        </div>
      </div>
    </header>
  );
}

function Logo({ url }: { url: string | null }) {
  const [isBroken, setBroken] = useState(false);
  if (!url || isBroken) return <Icon name="send" />;
  return <img src={url} alt="" onError={() => setBroken(true)} />;
}
