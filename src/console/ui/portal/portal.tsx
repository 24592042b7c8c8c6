import { render } from 'preact';
import { authorizeWith } from '../api/client.js';
import { App } from './shell/app.js';
import { link, withLinkToken } from './shell/link.js';

authorizeWith(withLinkToken);
if (link.theme) document.documentElement.dataset.theme = link.theme;
render(<App />, document.getElementById('portal')!);
