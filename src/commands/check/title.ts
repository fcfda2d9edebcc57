import { github } from '../../adapters/history/ci/github';
import { detectProvider } from '../../adapters/history/ci/providers';
import { titledRequest, titleMessage } from '../../adapters/history/ci/title';
import type { Terminal } from '../../adapters/report/terminal';
import { checkMessage } from '../../core/check/check';
import { ciInfo } from '../../core/lazy';
import { compilePolicy } from '../../core/policy/policy';
import { loadRequestedConfig } from '../shared/config';
import type { Options } from '../shared/options';
import { RunReport } from './run-report';

/** `--ci --pr-title-only`, which opens no repository. */
export async function checkTitleInCi(options: Options, terminal: Terminal): Promise<number> {
  const loaded = await loadRequestedConfig(options, terminal);
  const policy = compilePolicy(loaded.config);
  const provider = detectProvider(process.env);
  const name = provider?.name ?? ciInfo().name ?? 'this environment';
  const request = titledRequest(provider?.readEvent(process.env), name, '--pr-title-only');
  if (!options.quiet) {
    terminal.say([
      request
        ? `checking the ${request.name}'s title (${name})`
        : `this run of ${name} has no pull request title to check`,
    ]);
  }
  const report = new RunReport(
    options,
    terminal,
    loaded,
    options.format ?? (github.isActive(process.env) ? 'github' : 'text'),
  );
  if (request) report.add(checkMessage(titleMessage(request), policy));
  return report.finish();
}
