import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { checkingOnly } from '../../scripts/packages';
import { ACTION, runAction, TOKEN } from '../helpers/action';
import { spawn } from '../helpers/child';
import { checkOut, GONE } from '../helpers/git-host';
import { readDoc } from '../helpers/markdown';
import { ROOT, repository, snapshot } from '../helpers/sandbox';

const CONFIG = 'conventional-commits.yaml';
const OFFLINE = { GITHUB_SERVER_URL: 'file:///nowhere' };
const only = (types) => `type: { values: [${types}] }`;

function commitFiles(repo, message, files) {
  for (const [name, text] of Object.entries(files)) repo.write(name, text);
  repo.git('add', '--all');
  return repo.store(message);
}

/** main allows `fix` and `chore`. A fork's request, which is on no branch, allows `feat` too, and has one. */
function hostedProject() {
  const origin = repository();
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const old = commitFiles(origin, 'chore: old', { [CONFIG]: only('chore') });
  const base = commitFiles(origin, 'fix: base', { [CONFIG]: only('fix, chore') });
  origin.git('checkout', '--quiet', '--detach');
  commitFiles(origin, 'fix: one', { [CONFIG]: only('fix, chore, feat') });
  const head = origin.store('feat!: two');
  const merge = origin.git('commit-tree', '-p', base, '-p', head, '-m', 'made up', 'HEAD^{tree}');
  origin.git('update-ref', 'refs/pull/1/head', head);
  origin.git('update-ref', 'refs/pull/1/merge', merge);
  origin.git('checkout', '--quiet', 'main');
  const pull = {
    number: 1,
    state: 'open',
    title: 'feta: title',
    head: { sha: head },
    base: { sha: base, ref: 'main' },
  };
  const request = { name: 'pull_request', event: { pull_request: pull }, sha: merge, ref: 'refs/pull/1/merge' };
  const push = { name: 'push', event: { ref: 'refs/heads/main', before: old, after: base }, sha: base };
  return { origin, empty: origin.at('../empty'), old, base, head, pull, request, push };
}

const saying = (status, text) => ({ status, log: expect.stringContaining(text) });

test('with no checkout it fetches, keeps what earlier steps wrote, and sets its outputs', () => {
  const { origin, empty, request, push } = hostedProject();
  empty.write('artifact.txt', 'of an earlier step');
  expect(runAction(origin, empty, request)).toMatchObject({
    ...saying(0, '2 commits'),
    outputs: { status: 'passed', bump: 'major', breaking: 'true' },
  });
  expect(runAction(origin, empty, push).outputs).toEqual({
    status: 'passed',
    message: '',
    bump: 'patch',
    breaking: 'false',
    type: 'fix',
    scope: '',
    'next-version': '',
  });
  expect(runAction(origin, empty, request, { 'pr-title': 'true' })).toMatchObject({
    status: 1,
    log: expect.stringMatching(/^::error .*feta/m),
    outputs: { status: 'failed', bump: 'major', breaking: 'true' },
  });
});

test("the last job's checkout gives neither the commits nor the config", () => {
  const { origin, old, request } = hostedProject();
  const stale = checkOut(origin, old);
  expect(runAction(origin, stale, request)).toMatchObject(saying(0, '2 commits'));
  expect(runAction(origin, stale, request, { config: stale.path(CONFIG) }).status).toBe(0);
});

test.each(['merge', 'head'])("a whole checkout of the request's %s is used with no network, whoever owns it", (ref) => {
  const { origin, request } = hostedProject();
  const job = checkOut(origin, `refs/pull/1/${ref}`);
  const env = { ...OFFLINE, GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };
  expect(job.run('git', ['status'], { env }).status).toBe(128);
  expect(runAction(origin, job, request, {}, env)).toMatchObject(saying(0, '2 commits'));
});

test.each([{ depth: 1 }, { branches: false }])(
  'a checkout with %j gives the config, and the clone the commits',
  (how) => {
    const { origin, request } = hostedProject();
    const job = checkOut(origin, 'refs/pull/1/merge', how);
    job.write('node_modules/shared/index.json', { type: { values: ['fix'] } });
    job.write(CONFIG, 'extends: shared');
    const { status, log } = runAction(origin, job, request);
    expect([status, log]).toEqual([1, expect.stringMatching(/fetched[\s\S]*2 commits/)]);
  },
);

test('a config that a step wrote is found, in the workspace or outside', () => {
  const { origin, empty, push } = hostedProject();
  empty.write('mine.yaml', only('docs'));
  for (const config of ['mine.yaml', origin.write('../outside.yaml', only('docs'))]) {
    expect(runAction(origin, empty, push, { config }).status).toBe(1);
  }
  expect(runAction(origin, empty, push, { config: 'absent.yaml' })).toMatchObject({
    status: 3,
    outputs: { status: 'error', bump: '', breaking: '' },
  });
});

test.each(['pull_request_target', 'workflow_run', 'issue_comment'])(
  "%s checks a stranger's head by our config",
  (name) => {
    const { origin, empty, base, head, pull } = hostedProject();
    const event = {
      pull_request_target: { pull_request: pull },
      workflow_run: { workflow_run: { head_sha: head } },
      issue_comment: { issue: { number: 1, state: 'open', pull_request: {} } },
    }[name];
    const run = { name, event, sha: base };
    for (const workspace of [empty, checkOut(origin, 'main'), checkOut(origin, head)]) {
      expect(runAction(origin, workspace, run)).toMatchObject(saying(1, '1 passed, 1 broke a rule'));
    }
    empty.write(CONFIG, only('fix, feat'));
    expect(runAction(origin, empty, run, { config: CONFIG }).status).toBe(1);
  },
);

test('commits that are gone fail the fetch only while the request is open', () => {
  const { origin, empty, pull, request } = hostedProject();
  const gone = (state) => ({
    ...request,
    sha: GONE,
    ref: 'refs/pull/2/merge',
    event: { pull_request: { ...pull, number: 2, state, head: { sha: GONE } } },
  });
  expect(runAction(origin, empty, gone('open'))).toMatchObject(saying(6, 'cannot fetch the head'));
  expect(runAction(origin, empty, gone('closed')).log).toContain('fetched the commits');
  expect(runAction(origin, empty, { ...request, sha: GONE })).toMatchObject(saying(0, '2 commits'));
});

test('each input reaches ccval, and none is taken for code', () => {
  const { origin, empty, request, push } = hostedProject();
  for (const step of ACTION.runs.steps) expect(step.run).not.toContain('${{');
  for (const name of Object.keys({ ...ACTION.inputs, ...ACTION.outputs })) {
    expect(readDoc('docs/reference/action.md')).toContain(`\`${name}\``);
  }
  origin.git('tag', 'v1', 'main~');
  const run = (inputs, which = push) => runAction(origin, empty, which, inputs);
  expect(run({ range: 'v1..HEAD' }, request)).toMatchObject(saying(0, '4 commits in v1..HEAD'));
  expect(run({ range: '$(touch ran); touch ran' }).status).toBe(6);
  expect(run({ preset: 'nameless' })).toMatchObject(saying(3, 'nameless'));
  expect(run({ 'max-warnings': 'many' })).toMatchObject(saying(4, 'many'));
  expect(run({ 'pr-squash': 'true' }, request)).toMatchObject(saying(1, 'to be squashed'));
  expect(run({ 'pr-title': 'yes' })).toMatchObject({ ...saying(4, 'true or false'), outputs: { status: 'error' } });
});

test("advice names none of the runner's folders", () => {
  const { origin, old, push } = hostedProject();
  origin.git('checkout', '--quiet', '-b', 'topic');
  const run = { ...push, sha: origin.store('feta: a'), ref: 'refs/heads/topic' };
  const adviceWith = (env) => {
    const job = checkOut(origin, 'topic', { depth: 1 });
    const { log, temp } = runAction(origin, job, run, { range: `${old}..HEAD` }, env);
    expect(log).not.toContain(temp);
    return log.match(/^ {2}(?:git|npx|node|ccval) .*/gm);
  };
  const source = `git+file://${origin.top}/tools/ccval#v1.2.3`;
  expect(adviceWith({ GITHUB_ACTION_REPOSITORY: 'tools/ccval', GITHUB_ACTION_REF: 'v1.2.3' })).toEqual([
    expect.stringMatching(
      `^  npx --yes --allow-git=all --package '?${source.replace('+', '\\+')}'? ccval --range \\S+ --reword$`,
    ),
  ]);
  expect(adviceWith({})).toEqual([expect.stringMatching(/^ {2}git rebase --interactive /)]);
});

test('config-ref keeps a request from changing its own rules, whatever the workspace holds', () => {
  const { origin, empty, base, request } = hostedProject();
  const ref = 'refs/pull/1/merge';
  const gate = (workspace, revision, inputs) =>
    runAction(origin, workspace, request, { 'config-ref': revision, ...inputs });
  const refused = saying(1, '1 passed, 1 broke a rule');
  expect(gate(empty, '').status).toBe(0);
  for (const workspace of [empty, checkOut(origin, ref), checkOut(origin, ref, { depth: 1 })]) {
    expect(gate(workspace, 'main')).toMatchObject(refused);
  }
  origin.git('tag', 'rules', base);
  for (const revision of ['origin/main', 'rules', base]) expect(gate(empty, revision)).toMatchObject(refused);
  expect(gate(empty, 'main', { config: CONFIG })).toMatchObject(refused);
  expect(gate(empty, 'nowhere')).toMatchObject({ ...saying(6, 'nowhere'), outputs: { status: 'error' } });
});

test("config-ref gives a title that branch's rules, with no checkout", () => {
  const { origin, empty, pull, request } = hostedProject();
  const verdict = (title) => {
    const run = { ...request, event: { pull_request: { ...pull, title } } };
    return runAction(origin, empty, run, { 'pr-title': 'only', 'config-ref': 'main' }).outputs;
  };
  expect(['fix(api): a', 'feat: a'].map(verdict)).toMatchObject([
    { status: 'passed', type: 'fix', scope: 'api' },
    { status: 'failed' },
  ]);
});

const SERVER = `
  const [root, wanted] = process.argv.slice(1);
  const server = require('http').createServer((request, response) => {
    if (request.headers.authorization !== wanted) return response.writeHead(401).end();
    const [PATH_INFO, QUERY_STRING = ''] = request.url.split('?');
    const env = { ...process.env, GIT_PROJECT_ROOT: root, GIT_HTTP_EXPORT_ALL: '1', PATH_INFO, QUERY_STRING,
      REQUEST_METHOD: request.method, CONTENT_TYPE: request.headers['content-type'], GIT_PROTOCOL: request.headers['git-protocol'] };
    const git = require('child_process').execFile('git', ['http-backend'], { env, encoding: 'buffer' }, (_, output) => {
      const end = output.indexOf('\\r\\n\\r\\n');
      response.writeHead(200, { 'content-type': /Content-Type: (.*)/.exec(output)[1] }).end(output.subarray(end + 4));
    });
    request.pipe(git.stdin);
  });
  server.listen(0, '127.0.0.1', () => console.log(server.address().port));`;

test('the token opens a private repository, and is neither stored nor shown to a JS config', async () => {
  const { origin, empty, base } = hostedProject();
  origin.git('rm', '--quiet', CONFIG);
  const seen = origin.path('../seen.json');
  const script = `require('fs').writeFileSync(${JSON.stringify(seen)}, JSON.stringify(process.env));
    module.exports = { preset: 'conventional' };`;
  const sha = commitFiles(origin, 'fix: script', { 'ccval.config.cjs': script });
  const credential = btoa(`x-access-token:${TOKEN}`);
  const server = spawn(process.execPath, ['-e', SERVER, origin.top, `Basic ${credential}`], { env: origin.env });
  onTestFinished(() => server.kill());
  const env = { GITHUB_SERVER_URL: `http://127.0.0.1:${Number(await once(server.stdout, 'data'))}` };
  const push = { name: 'push', event: { ref: 'refs/heads/main', before: base, after: sha }, sha };

  const { status, log, temp } = runAction(origin, empty, push, {}, env);
  expect(status, log).toBe(0);
  const traces = JSON.stringify([log, origin.read(seen), snapshot(temp), snapshot(origin.env.HOME)]);
  for (const secret of [TOKEN, credential]) expect(traces).not.toContain(secret);
  expect(runAction(origin, empty, push, { token: 'wrong' }, env)).toMatchObject({
    ...saying(6, 'contents: read'),
    outputs: { status: 'error' },
  });
});

test('the build installs no tool of development, and each package as it is locked', () => {
  const { '': _, ...packages } = checkingOnly(ROOT).lock.packages;
  expect(JSON.parse(readDoc('package-lock.json')).packages).toMatchObject(packages);
  expect(Object.keys(packages)).toContain('node_modules/argparse');
  expect(Object.keys(packages).filter((name) => /typescript|biome|vitest|clack|simple-git/.test(name))).toEqual([]);
});

test('a sparse checkout that leaves the config out is still checked by it', () => {
  const { origin, base, push } = hostedProject();
  const sha = origin.store('feat: not allowed');
  const job = checkOut(origin, 'main');
  job.git('sparse-checkout', 'set', '--no-cone', 'src');
  expect(job.has(CONFIG)).toBe(false);
  const run = { ...push, sha, event: { ...push.event, before: base, after: sha } };
  expect(runAction(origin, job, run)).toMatchObject(saying(1, 'type.values'));
  expect(job.ccval(['--range', 'HEAD'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`HEAD:${CONFIG}`),
  });
  expect(runAction(origin, job, run, { range: 'HEAD', 'pr-title': 'true' })).toMatchObject(
    saying(4, 'the input range'),
  );
});

test('with a release tool set, it gives the next version, though the job fetched no tag', () => {
  const { origin, base, push } = hostedProject();
  origin.git('tag', 'v1.4.2');
  const sha = commitFiles(origin, 'feat: a', { [CONFIG]: 'release-tool: semantic-release' });
  const run = { ...push, sha, event: { ...push.event, before: base, after: sha } };
  for (const workspace of [origin.at('../empty'), checkOut(origin, 'main', { depth: 1 })]) {
    expect(runAction(origin, workspace, run).outputs['next-version']).toBe('1.5.0');
  }
});
