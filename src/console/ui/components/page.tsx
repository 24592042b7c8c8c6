import { type ComponentChildren, createContext } from 'preact';
import { useContext, useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import type { Query } from '../api/queries.js';
import { Icon } from './icon.js';
import { Loaded } from './loaded.js';

/** What follows each page's title in the browser's tab. */
export const ProductName = createContext('Hookwright');

interface Props {
  title: string;
  /** A sentence or some facts under the title. */
  lead?: ComponentChildren;
  status?: ComponentChildren;
  back?: readonly [href: string, label: string];
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export function Page({ title, lead, status, back, actions, children }: Props) {
  const heading = useRef<HTMLHeadingElement>(null);
  const product = useContext(ProductName);
  useEffect(() => {
    document.title = `${title} · ${product}`;
  }, [title, product]);
  // No page loads on navigation, so this is what tells a screen reader and the Tab key about it.
  useLayoutEffect(() => {
    const isInIdleFrame = parent !== window && !document.hasFocus();
    if (!isInIdleFrame) heading.current?.focus({ preventScroll: true });
  }, []);

  return (
    <div class="page">
      <header class="page-header">
        <div>
          {back && (
            <a class="back" href={back[0]}>
              <Icon name="back" />
              {back[1]}
            </a>
          )}
          <div class="row">
            <h1 ref={heading} tabIndex={-1}>
              {title}
            </h1>
            {status}
          </div>
          {lead && <p class="muted">{lead}</p>}
        </div>
        <div class="row">{actions}</div>
      </header>
      {children}
    </div>
  );
}

interface RecordProps<T> extends Pick<Props, 'title' | 'back'> {
  query: Query<T>;
  /** The header once the record is there. Until then, or if it never is, `title` stands in. */
  header: (record: T) => Omit<Props, 'children'>;
  children: (record: T) => ComponentChildren;
}

/** The page of one record. */
export function RecordPage<T>({ query, header, children, ...page }: RecordProps<T>) {
  return (
    <Page {...page} {...(query.data && header(query.data))}>
      <Loaded query={query}>{children}</Loaded>
    </Page>
  );
}

export function Section(props: Pick<Props, 'title' | 'lead' | 'actions' | 'children'>) {
  return (
    <section class="section">
      <header>
        <div>
          <h2>{props.title}</h2>
          {props.lead && <p class="muted">{props.lead}</p>}
        </div>
        <div class="row">{props.actions}</div>
      </header>
      {props.children}
    </section>
  );
}

/** Labelled values. Those that are missing are left out. */
export function Facts({ of }: { of: Record<string, ComponentChildren> }) {
  const known = Object.entries(of).filter(([, value]) => value != null && value !== false);
  return (
    <dl class="card padded facts">
      {known.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
