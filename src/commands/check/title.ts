import type { Options } from '../../adapters/flags/options';
import { github } from '../../adapters/history/ci/github';
import { detectProvider } from '../../adapters/history/ci/providers';
import { titledRequest, titleMessage } from '../../adapters/history/ci/title';
import { checkMessage } from '../../core/check/check';
import { ciInfo } from '../../core/lazy';
import { compilePolicy } from '../../core/policy/policy';
import { loadRequestedConfig } from '../shared/config';
import type { Context } from '../shared/context';
import { RunReport } from './run-report';

/** Runs `--ci --pr-title-only`, which needs no repository. */
export async function checkTitleInCi(options: Options, context: Context): Promise<number> {
  const loaded = await loadRequestedConfig(options, context);
  const policy = compilePolicy(loaded.config);
  const provider = detectProvider(context.env);
  const name = provider?.name ?? ciInfo().name ?? 'this environment';
  const request = titledRequest(provider?.readEvent(context.env), name, '--pr-title-only');
  if (!options.quiet) {
    context.terminal.say([
      request
        ? `checking the ${request.name}'s title (${name})`
        : `this run of ${name} has no pull request title to check`,
    ]);
  }
  const report = new RunReport(
    options,
    context.terminal,
    loaded,
    options.format ?? (github.isActive(context.env) ? 'github' : 'text'),
  );
  if (request) report.add(checkMessage(titleMessage(request), policy));
  return report.finish();
}
