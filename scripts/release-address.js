// The address of the repository that hosts a release, and how it is filled into the release's docs.
const { isAbsolute } = require('node:path');
const { pathToFileURL } = require('node:url');

/**
 * @typedef {object} Address
 * @property {string} git The URL that git and npm fetch.
 * @property {string} web The URL under which the host serves a release's files.
 * @property {string} action The name that a workflow's `uses` takes, such as `acme/ccval`.
 */

/**
 * Reads a URL in any form that git takes. A remote is often an SSH address that only the maintainer can use, so for a
 * remote this gives the same repository over HTTPS. A URL that the user named is kept.
 * @type {(given: string, isRemote: boolean) => Address}
 */
function addressOf(given, isRemote) {
  const text = isAbsolute(given)
    ? pathToFileURL(given).href
    : given.replace(/^git\+/, '').replace(/^([^/:]+):(?!\/\/)\/?/, 'ssh://$1/');
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (
    !url ||
    !/^(?:https?|ssh|git|file):$/.test(url.protocol) ||
    url.search ||
    url.hash ||
    !/^[\w%~@+./-]+$/.test(url.pathname)
  )
    throw new Error(
      "that is not a git repository's URL; give one with: npm run release -- --url https://example.com/acme/ccval.git",
    );
  const isHttp = url.protocol.startsWith('http');
  // The address is published, so it must not hold a token.
  url.password = '';
  if (isHttp) url.username = '';
  const path = url.pathname.replace(/\/+$/, '');
  const overHttp =
    url.protocol === 'file:' ? `file://${path}` : `${isHttp ? url.origin : `https://${url.hostname}`}${path}`;
  return {
    git: isRemote ? overHttp : url.href.replace(/\/+$/, ''),
    web: overHttp.replace(/\.git$/, ''),
    action: path
      .replace(/\.git$/, '')
      .split('/')
      .slice(-2)
      .join('/'),
  };
}

/**
 * Returns a page with its placeholders filled in, and without the note that explains them.
 * @type {(page: string, address: Address) => string}
 */
function filledIn(page, { git, web, action }) {
  return page
    .replace(/^> (?:Replace `(?:URL|OWNER)`|These need a release).*\n(?:> .*\n)*\n/gm, '')
    .replace(/\bURL(?=\/releases\/)/g, () => web)
    .replace(/(?<=git\+|repo: |git clone )URL\b/g, () => git)
    .replace(/\bOWNER\/ccval\b/g, () => action);
}

module.exports = { addressOf, filledIn };
