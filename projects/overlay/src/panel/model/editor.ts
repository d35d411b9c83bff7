// A development server can open a file in the developer's editor.
import type { Site } from 'trueline';
import { OWN_REQUEST } from '#core/base/own-request';
import { scriptLoads } from '../../page-scripts';

type AddressOf = (site: Site) => string;

const VITE_CLIENT = '@vite/client';

function forVite(): AddressOf | undefined {
  const urls = [...[...document.scripts].map(({ src }) => src), ...scriptLoads().map(({ name }) => name)];
  const base = urls.find((url) => url.endsWith(`/${VITE_CLIENT}`))?.slice(0, -VITE_CLIENT.length);
  if (!base) return undefined;
  // A path that was taken from a module's URL starts with Vite's `base`, which the editor does not want.
  const prefix = new URL(base).pathname.slice(1);
  return ({ file, line, column }) => {
    const path = (file.startsWith(prefix) ? file.slice(prefix.length) : file).replace(/^@fs\//, '/');
    return `${base}__open-in-editor?${new URLSearchParams({ file: `${path}:${line}:${column}` })}`;
  };
}

function forNext(): AddressOf | undefined {
  if (!document.querySelector('nextjs-portal, script[data-nextjs-dev-overlay]')) return undefined;
  const base = /^.*(?=\/_next\/)/.exec(document.querySelector<HTMLScriptElement>('script[src*="/_next/"]')?.src ?? '');
  return ({ file, line, column }) => {
    // Next.js 15 reads `lineNumber` and `column`.
    const place = { line1: `${line}`, column1: `${column}`, lineNumber: `${line}`, column: `${column}` };
    return `${base?.[0] ?? ''}/__nextjs_launch-editor?${new URLSearchParams({ file, ...place })}`;
  };
}

function forWebpack(): AddressOf | undefined {
  if (!Object.keys(globalThis).some((key) => key.startsWith('webpackHotUpdate'))) return undefined;
  return ({ file, line, column }) =>
    `/webpack-dev-server/open-editor?${new URLSearchParams({ fileName: `${file}:${line}:${column}` })}`;
}

/** If the page comes from a known development server, returns a function that asks it to open a site in the editor. */
export function findEditor(): ((site: Site) => Promise<boolean>) | undefined {
  const addressOf = forVite() ?? forNext() ?? forWebpack();
  if (!addressOf) return undefined;
  const options = { [OWN_REQUEST]: true } as RequestInit;
  return (site) =>
    fetch(addressOf(site), options).then(
      ({ ok }) => ok,
      () => false,
    );
}
