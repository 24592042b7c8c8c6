// Bundles the console into dist/console/public, from where the application serves it.
import { readFile, rm, writeFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { build } from 'esbuild';

const SOURCE = 'src/console/ui';
const TARGET = 'dist/console/public';

await rm(TARGET, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: [`${SOURCE}/main.tsx`, `${SOURCE}/styles/main.css`, `${SOURCE}/logo.svg`],
  outdir: `${TARGET}/assets`,
  entryNames: '[name]-[hash]',
  loader: { '.svg': 'copy' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome123', 'firefox120', 'safari17.5'],
  metafile: true,
  logLevel: 'warning',
});

// The page names each asset without its hash, as in /assets/main.js.
let page = await readFile(`${SOURCE}/index.html`, 'utf8');
for (const name of Object.keys(metafile.outputs).map((path) => basename(path))) {
  page = page.replace(`/assets/${name.split('-')[0]}${extname(name)}`, `/assets/${name}`);
}
await writeFile(`${TARGET}/index.html`, page);
