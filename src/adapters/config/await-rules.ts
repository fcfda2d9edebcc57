import type { CustomRule } from '../../core/rules/custom';

const ruleThread = (): typeof import('./rule-thread') => require('./rule-thread');

/**
 * Wraps the custom rules of the config at `path`, so that an async rule runs in a thread and can be called
 * synchronously.
 */
export function awaitRules(rules: Record<string, CustomRule>, path: string): Record<string, CustomRule> {
  const awaited = (id: string, rule: CustomRule): CustomRule => {
    let isAsync = rule.constructor.name === 'AsyncFunction';
    return (commit, context) => {
      if (!isAsync) {
        const answer = rule(commit, context);
        if (!(answer instanceof Promise)) return answer;
        answer.catch(() => undefined);
        isAsync = true;
      }
      // The cast is safe because the caller validates whatever a rule returns.
      return ruleThread().runInThread(path, id, commit, context) as ReturnType<CustomRule>;
    };
  };
  return Object.fromEntries(Object.entries(rules).map(([id, rule]) => [id, awaited(id, rule)]));
}
