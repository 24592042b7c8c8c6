import { LocationProvider } from 'preact-iso';
import { CallerContext, ScopesContext } from '../api/caller.js';
import { useGet } from '../api/queries.js';
import { signedInMember } from '../api/session.js';
import { Loaded } from '../components/loaded.js';
import { Toasts } from '../components/toasts.js';
import { useStore } from '../store.js';
import { BasePathProvider } from './base-path.js';
import { Routes } from './routes.js';
import { Sidebar } from './sidebar.js';
import { SignIn } from './sign-in.js';

/** Signing in leaves the address as it is, so a link to any page leads there afterwards. */
export function App() {
  const memberId = useStore(signedInMember);
  return (
    <LocationProvider>
      <BasePathProvider>{memberId ? <Workspace key={memberId} /> : <SignIn />}</BasePathProvider>
    </LocationProvider>
  );
}

function Workspace() {
  const { data: caller, problem } = useGet('/auth/me');
  if (!caller) {
    return (
      <main>
        <Loaded query={{ problem }}>{() => null}</Loaded>
      </main>
    );
  }
  return (
    <CallerContext.Provider value={caller}>
      <ScopesContext.Provider value={caller.scopes}>
        <div class="shell">
          <a class="button skip" href="#content">
            Skip to content
          </a>
          <Sidebar />
          <main id="content" tabIndex={-1}>
            <Routes />
          </main>
          <Toasts />
        </div>
      </ScopesContext.Provider>
    </CallerContext.Provider>
  );
}
