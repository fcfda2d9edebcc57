const SKIP_CI = /[[(](?:skip|ci)[-\s](?:ci|skip)[\])]/gi;
const VERSION = /^v?\d+\.\d+\.\d+(?:-[\da-z.-]+)?(?:\+[\da-z.-]+)?$/i;
const MERGE =
  /^(?:Merge (?:pull request|branch |tag |remote-tracking branch|.* into )|Merged (?:.*in(?:to)? |PR .*: )|Automatic merge|Auto-merged .* into )/;

/** Returns the reason why commitlint's default ignores would skip a message with this header, or undefined. */
export function commitlintSkips(header: string): 'merge' | 'revert' | 'version' | undefined {
  if (MERGE.test(header)) return 'merge';
  if (/^[Rr]e(?:vert|apply) /.test(header)) return 'revert';
  const bare = header.replace(/^chore(?:\([^)]+\))?:/, '').replace(SKIP_CI, '');
  return VERSION.test(bare.trim()) ? 'version' : undefined;
}
