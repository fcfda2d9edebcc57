import { expect } from 'vitest';
import { describeAdvice, obey, withCcvalOnPath } from '../helpers/advice';
import { install } from '../helpers/sandbox';

describeAdvice({
  addUsualRules(repo) {
    withCcvalOnPath(repo);
    repo.git('rm', '--quiet', 'conventional-commits.yaml');
    obey(repo, install(repo), /ccval --init/);
    expect(repo.commit('feta: a').stderr).toContain('type.values');
  },
  addIgnoredConfig(repo) {
    repo.git('rm', '--quiet', 'conventional-commits.yaml');
    repo.write('.gitignore', '/*\n');
    const { stderr } = repo.ccval(['init', '--no-hook']);
    expect(stderr).toContain('(.gitignore:1)');
    obey(repo, stderr, /git add/);
    expect(repo.git('ls-files')).toBe('conventional-commits.yaml');
    expect(repo.ccval(['init']).stderr).not.toContain('ignores');
  },
});
