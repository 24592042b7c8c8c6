import { type ComponentChildren, options, type VNode } from 'preact';
import { LocationProvider, useLocation } from 'preact-iso';
import { useMemo } from 'preact/hooks';
import { BASE_PATH, SITE_URL } from '../api/transport.js';

const isUnderBase = (path: string) => `${path}/`.startsWith(`${BASE_PATH}/`);

/** Lets pages link to `/webhooks` wherever the console is served. Call it before rendering. */
export function applyBasePath(): void {
  if (!BASE_PATH) return;
  // The server can also be reached without its proxy, and so without the sub-path.
  const { pathname, search, hash } = location;
  if (!isUnderBase(pathname)) history.replaceState(null, '', BASE_PATH + pathname + search + hash);

  const previous = options.vnode?.bind(options);
  options.vnode = (vnode: VNode<{ href?: unknown }>) => {
    const { type, props } = vnode;
    if (type === 'a' && typeof props.href === 'string' && props.href.startsWith('/')) {
      props.href = SITE_URL + props.href;
    }
    previous?.(vnode);
  };
}

/** Gives the router and the pages the location without the sub-path, and adds it when they navigate. */
export function BasePathProvider({ children }: { children: ComponentChildren }) {
  const outer = useLocation();
  const inner = useMemo(
    () => ({
      ...outer,
      path: outer.path.slice(BASE_PATH.length) || '/',
      route: (url: string, replace?: boolean) => outer.route(BASE_PATH + url, replace),
    }),
    [outer],
  );
  return <LocationProvider.ctx.Provider value={inner}>{children}</LocationProvider.ctx.Provider>;
}
