import type { ComponentChildren } from 'preact';
import { LocationProvider } from 'preact-iso';
import { Store, useStore } from '../../store.js';
import { fromFragment, link } from './link.js';

/** `wasPush` has the router scroll to the top of each new page. */
const HISTORY = { back: () => history.back(), forward: () => history.forward(), wasPush: true };

const currentPage = new Store(pageInFragment());

addEventListener('hashchange', () => {
  // A new link differs only in its fragment, so the browser does not load it by itself.
  if (fromFragment('token') === link.token) currentPage.set(pageInFragment());
  else location.reload();
});

/** The href of a page of the portal, such as `/deliveries?status=failed`. */
export function hrefOf(page: string): string {
  const { token, theme } = link;
  const fragment = new URLSearchParams({ token: token ?? '', ...(theme && { theme }), page });
  return `#${fragment.toString().replaceAll('%2F', '/')}`;
}

export function navigate(page: string, replace = false): void {
  history[replace ? 'replaceState' : 'pushState'](null, '', hrefOf(page));
  currentPage.set(page);
}

/** Gives the router and the filters their location from the fragment. */
export function FragmentLocation({ children }: { children: ComponentChildren }) {
  const url = useStore(currentPage);
  const [path = '/', search] = url.split('?');
  const query = Object.fromEntries(new URLSearchParams(search));
  const value = { url, path, query, route: navigate, ...HISTORY };
  return <LocationProvider.ctx.Provider value={value}>{children}</LocationProvider.ctx.Provider>;
}

function pageInFragment(): string {
  return fromFragment('page') || '/endpoints';
}
