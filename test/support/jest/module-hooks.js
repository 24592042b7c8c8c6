// Node's module hooks for the files that runtime.js imports.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformFileSync } from '@swc/core';
import { SWC_OPTIONS } from '../../../scripts/dist.js';

const GLOBALS = new URL('globals.js', import.meta.url).href;
const TESTS = new URL('../..', import.meta.url).href;

/** By path. Every test file loads the modules in test/ anew. */
const compiled = new Map();

const isTypeScript = (url) => new URL(url).pathname.endsWith('.ts');

export function resolve(specifier, context, nextResolve) {
  const { parentURL } = context;
  if (!parentURL || !isTypeScript(parentURL)) return nextResolve(specifier, context);
  if (specifier === '@jest/globals') return forTestFile(GLOBALS, parentURL);
  if (specifier.startsWith('.')) {
    const source = new URL(specifier.replace(/\.js$/, '.ts'), parentURL);
    if (existsSync(source)) return forTestFile(source.href, parentURL);
  }
  return nextResolve(specifier, context);
}

/** A module in test/ may hold state or call `afterEach`, so its URL names the test file. */
function forTestFile(url, parentURL) {
  const query = url.startsWith(TESTS) ? new URL(parentURL).search : '';
  return { url: url + query, shortCircuit: true };
}

export function load(url, context, nextLoad) {
  if (!isTypeScript(url)) return nextLoad(url, context);
  const path = fileURLToPath(url);
  if (!compiled.has(path)) {
    compiled.set(path, transformFileSync(path, { ...SWC_OPTIONS, sourceMaps: 'inline' }).code);
  }
  return { format: 'module', source: compiled.get(path), shortCircuit: true };
}
