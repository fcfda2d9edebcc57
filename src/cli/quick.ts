// The entry of quick.js: a commit whose message passes, with nothing to say. It holds no code for any other outcome.
import { cleanUp } from '../check/cleanup';
import { judge } from '../check/judge';
import { MAX_MESSAGE_BYTES } from '../check/limits';
import { type ConfigRequest, loadConfigFiles } from '../config/load';
import { mayLackFiles } from '../config/sparse';
import { Git } from '../git/git';
import { savedCopyReminder } from '../hook/runtime';
import { isGitMessageFile } from '../message/pending';
import { readPlain } from '../message/plain';
import { readSingle } from '../message/single';
import { compilePolicy } from '../policy/policy';
import { toPresetName } from '../policy/presets';

/** Only the words that `--install-hook` writes. `--fix` has nothing to do for a message that passes. */
function readWords(argv: readonly string[]): { file: string; request: ConfigRequest } | undefined {
  const request: ConfigRequest = { cwd: process.cwd() };
  const words = argv.filter((word) => word !== '--fix');
  const file = words.pop() ?? '';
  if (words.at(-1) === '--file') words.pop();
  while (words.length > 0) {
    const [flag, value] = words.splice(0, 2);
    if (!value) return undefined;
    if (flag === '--config') request.path = value;
    else if (flag === '--preset') request.preset = toPresetName(value);
    else return undefined;
  }
  return isGitMessageFile(file) && !file.startsWith('-') ? { file, request } : undefined;
}

async function passes(argv: readonly string[]): Promise<boolean> {
  const { file, request } = readWords(argv) ?? {};
  if (!file || !request || process.env.CCVAL === '0' || savedCopyReminder()) return false;
  const git = new Git();
  let hasNotice = false;
  const notify = (): void => {
    hasNotice = true;
  };
  let message = readPlain(file, git);
  if (!message) {
    const input = readSingle({ kind: 'file', path: file }, git);
    if (input.decoded.guess || input.message.isTruncated || input.bytes.length * 3 > MAX_MESSAGE_BYTES) return false;
    message = input.message;
  }
  const { config, files } = await loadConfigFiles({ ...request, notify });
  // With no config, a sparse checkout may have left it out.
  if (hasNotice || (files.length === 0 && mayLackFiles())) return false;
  return judge(cleanUp(message.text, message.cleanup).text, compilePolicy(config), message).problems.length === 0;
}

/** False means that the whole program has to look, which also explains any failure to run. */
export function passesQuietly(argv: readonly string[]): Promise<boolean> {
  return passes(argv).catch(() => false);
}
