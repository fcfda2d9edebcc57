import { picomatch } from '../lazy';
import { once } from '../once';
import type { Matcher } from './regex';

// By default picomatch skips names that start with a dot or hold a newline. These options make it match them.
const OPTIONS = { dot: true, windows: false, flags: 's' };
/** Matches a simple glob such as `packages/api/**`, which we can match without loading picomatch. */
const PLAIN_FOLDER = /^(?:\w[\w.@-]*\/)+\*\*$/;

/**
 * Returns a matcher for paths. A glob that names a folder matches everything in it, and a leading `!` excludes files.
 */
export function matchesGlobs(globs: readonly string[]): Matcher {
  const isNegated = (glob: string): boolean => /^!(?!\()/.test(glob);
  const taken = globs.filter((glob) => !isNegated(glob)).map(matcherFor);
  const left = globs.filter(isNegated).map((glob) => matcherFor(glob.slice(1)));
  return (path) =>
    (taken.length === 0 ? left.length > 0 : taken.some((matches) => matches(path))) &&
    !left.some((matches) => matches(path));
}

function matcherFor(glob: string): Matcher {
  const bare = glob.replace(/^\.?\/|\/$/g, '').replace(/^\.?$/, '**');
  if (PLAIN_FOLDER.test(bare)) {
    const folder = bare.slice(0, -'**'.length);
    // Also match the folder's own path, because git lists a submodule that way.
    return (path) => path.startsWith(folder) || `${path}/` === folder;
  }
  const compiled = once(() => picomatch()([bare, `${bare}/**`], OPTIONS));
  return (path) => compiled()(path);
}
