// Translates the rules of the gitmoji and Jira plugins, which require a header prefix.
import type { Data } from '../../../adapters/project/data-files';
import { anyOf } from '../../../core/text/patterns';
import type { Plan } from './plan';

const GITMOJI_RULE = 'start-with-gitmoji';
export const PLUGIN_RULE: RegExp =
  /^(?:start-with-gitmoji|jira-(?:task-id-(?:empty|case|project-key|separator|m(?:in|ax)-length)|commit-(?:status-case|message-separator)))$/;

const ID = String.raw`\w+-\w+`;

interface Setting {
  isWarning: boolean;
  value: unknown;
}

/** Adds the plugins' rules to the plan. The `adapted` rules keep running through the plugin's own code. */
export function carryPlugins(rules: Data, adapted: readonly string[], plan: Plan): void {
  const setting = (name: string): Setting | undefined => {
    const [level, , value] = Array.isArray(rules[name]) ? rules[name] : [];
    return level ? { isWarning: level === 1, value } : undefined;
  };
  const gitmoji = setting(GITMOJI_RULE);
  if (gitmoji) {
    plan.keys['header-prefix'] = 'emoji';
    plan.add({ field: 'prefix', key: 'required', value: true }, gitmoji.isWarning);
    if (!adapted.includes(GITMOJI_RULE))
      plan.lost.push('start-with-gitmoji: any emoji or :code: passes; list yours under "prefix.values"');
  }
  const jira = Object.keys(rules).filter((name) => name.startsWith('jira-') && PLUGIN_RULE.test(name) && setting(name));
  if (jira.length === 0) return;
  plan.keys['header-prefix'] = String.raw`(?:\[[^\]]*\] ?)?${ID}(?:, ?${ID})*:`;
  if (jira.every((name) => adapted.includes(name))) return;
  carryJira((name) => setting(`jira-${name}`), plan);
  plan.stricter.push(
    'a task id is a word, "-" and a word, and ": " follows it; with the Jira plugin installed, --init keeps its own rules',
  );
}

/** Translates the Jira plugin's rules, which expect a header such as `[STATUS] ID-1, ID-2: text`. */
function carryJira(setting: (name: string) => Setting | undefined, plan: Plan): void {
  const carry = (name: string, key: string, toValue: (value: unknown) => unknown): void => {
    const given = setting(name);
    const value = given && toValue(given.value);
    if (given && value) plan.add({ field: 'prefix', key, value }, given.isWarning);
  };
  const otherCase = (name: unknown): string => (name === 'lowercase' ? '[A-Z]' : '[a-z]');
  const opening = String.raw`(?:^|[\], ])`;
  carry('task-id-empty', 'required', () => true);
  carry('task-id-case', 'forbidden-regexes', (name) => [String.raw`${otherCase(name)}[^\]]*$`]);
  carry('commit-status-case', 'forbidden-regexes', (name) => [String.raw`${otherCase(name)}.*\]`]);
  carry('task-id-max-length', 'forbidden-regexes', (most = 9) => [String.raw`[\w-]{${Number(most) + 1}}[,:]`]);
  carry(
    'task-id-min-length',
    'forbidden-regexes',
    (least) => Number(least) > 3 && [String.raw`${opening}[\w-]{1,${Number(least) - 1}}[,:]`],
  );
  carry('task-id-project-key', 'regexes', (keys) => {
    const own = keys && String.raw`(?:${anyOf([keys].flat().map(String))})-\w+`;
    return own && [String.raw`^(?:\[.*\] ?)?${own}(?:, ?${own})*:`];
  });
}
