/** The examples in the help of each command. */
export function commandExamples(): Record<string, [line: string, purpose: string][]> {
  return {
    check: [
      ['ccval check main..HEAD', 'check a branch'],
      ['ccval check -m "feat(api): add x"', 'check a text'],
      ['ccval check --fix "$1"', 'in a commit-msg hook, apply safe fixes'],
      ['ccval check --ci', 'check the commits of this CI run'],
      ['ccval check -p basic -- -10', 'check the last ten commits'],
    ],
    init: [
      ['ccval init', 'write the config, and install the hook'],
      ['ccval init --no-hook', 'only write the config'],
    ],
    switch: [['ccval switch', 'switch the project in this folder']],
    'hook install': [
      ['ccval hook install', 'check each commit'],
      ['ccval hook install --fix --pre-push', 'apply safe fixes, and check pushes too'],
    ],
    'hook uninstall': [
      ['ccval hook uninstall --pre-push', 'remove the pre-push hook only'],
      ['ccval hook uninstall', 'remove both hooks'],
    ],
    'hook status': [
      ['ccval hook status', 'exit with 0 if commits are checked'],
      ['ccval hook status --try', 'find out by running the hook'],
    ],
    commit: [
      ['ccval commit', 'commit what is staged'],
      ['ccval commit -- --all --signoff', 'pass options to git commit'],
    ],
    reword: [
      ['ccval reword main..HEAD', 'edit each message that fails'],
      ['ccval reword main..HEAD --fix', 'apply the safe fixes first'],
    ],
    'next-version': [
      ['ccval next-version', 'print the version, and on stderr why'],
      ['ccval next-version --format json', 'print the same as data'],
    ],
    explain: [['ccval explain type.values', 'explain the rule that an error names']],
    config: [['ccval config -p basic', 'show the rules of a preset']],
    lsp: [['ccval lsp', 'the command to give your editor']],
    completions: [['ccval completions bash', 'print the script for bash']],
    help: [['ccval help hook install', 'show the help of a command']],
  };
}
