import { importPeer, requirePeer } from './tools';

const silent = { log() {}, debug() {} };
const analysers = await Promise.all(
  ['@semantic-release/commit-analyzer', 'commit-analyzer-14'].map((name) => importPeer(`${name}/index.js`)),
);
const { parser } = await (await importPeer('conventional-changelog-conventionalcommits/src/index.js')).default();

/** semantic-release trims each message before the analyser sees it. */
const analysed = (options) => (message) => {
  const context = { cwd: __dirname, commits: [{ hash: 'a', message: message.trim() }], logger: silent };
  const analyse = async ({ analyzeCommits }) => (await analyzeCommits(options, context).catch(() => 'crash')) ?? 'none';
  return Promise.all(analysers.map(analyse));
};

const please = (path) => requirePeer(`release-please/build/src/${path}.js`);
const { parseConventionalCommits } = please('commit');
const strategy = new (please('versioning-strategies/default').DefaultVersioningStrategy)({ logger: silent });
const notes = new (please('changelog-notes/default').DefaultChangelogNotes)();
const ONE = please('version').Version.parse('1.0.0');

async function released(message) {
  const commits = parseConventionalCommits([{ sha: 'a', message }], silent);
  const next = strategy.bump(ONE, commits).toString();
  if (next !== '1.0.1') return [{ '2.0.0': 'major', '1.1.0': 'minor' }[next] ?? next];
  // It opens no release whose changelog would be a heading alone.
  const listed = commits.map((commit) => ({ ...commit, message: commit.message.replaceAll(')!: ', '') }));
  const text = await notes.buildNotes(listed, { owner: 'a', repository: 'b', version: next, currentTag: 'v' });
  return [text.includes('\n') ? 'patch' : 'none'];
}

/** The bump that each version of the real tool takes. */
export const REAL_TOOLS = {
  'semantic-release': analysed({}),
  'semantic-release/conventionalcommits': analysed({ parserOpts: parser }),
  'release-please': released,
};
