import { execFileSync } from 'node:child_process';

const TYPES = ['feat', 'fix', 'fix', 'chore', 'docs', 'refactor', 'test', 'build'];
const SCOPES = ['', '', '(api)', '(ui)', '(deps)', '(build-tools)'];
const WORDS = 'keep the cache warm when a second request arrives before parsing of größe has finished'.split(' ');
const BATCH = 50_000;

function words(seed: number, count: number): string {
  return Array.from({ length: count }, (_, index) => WORDS[(seed * 7 + index * index) % WORDS.length]).join(' ');
}

/** A mix like a host's history: mostly bare headers, some bodies and trailers, a few faults, no final newline. */
function messageFor(index: number): string {
  if (index % 23 === 0) return `Update ${words(index, 4)}`;
  const header = `${TYPES[index % TYPES.length]}${SCOPES[index % SCOPES.length]}: ${words(index, 6)} (#${index})`;
  const body = index % 4 === 0 ? `\n\n${[1, 2, 3, 4].map((line) => words(index + line, 11)).join('\n')}` : '';
  return `${header}${body}${index % 3 === 0 ? '\n\nCo-authored-by: Writer <writer@example.com>' : ''}`;
}

export function makeHistory(folder: string, count: number): void {
  execFileSync('git', ['init', '--quiet', '--initial-branch=main', folder]);
  for (let first = 0; first < count; first += BATCH) {
    const commits = Array.from({ length: Math.min(BATCH, count - first) }, (_, offset) => {
      const message = messageFor(first + offset);
      const committer = `committer Writer <writer@example.com> ${1_600_000_000 + first + offset} +0000`;
      const parent = first > 0 && offset === 0 ? 'from refs/heads/main^0\n' : '';
      return `commit refs/heads/main\n${committer}\ndata ${Buffer.byteLength(message)}\n${message}\n${parent}`;
    });
    execFileSync('git', ['-C', folder, 'fast-import', '--quiet'], { input: commits.join('') });
  }
}
