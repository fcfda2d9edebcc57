// Carries plugin rules into the new config, where they run through the adapter `ccval/commitlint`.
import { resolveModule } from '../../../adapters/config/extends';
import { type Data, isData } from '../../../adapters/project/data-files';
import { copied, loadModule, type Module, type Preamble } from './functions';
import { pluginPackageFor } from './known';
import { Code, member, toScript } from './script';

const FUNCTION_RULES = 'commitlint-plugin-function-rules';
const LONGEST_PATTERN = 500;
const PARSER_DEFAULTS: Record<string, string[]> = {
  headerPattern: [String.raw`/^(\w*)(?:\((.*)\))?!?: (.*)$/`],
  headerCorrespondence: ['type,scope,subject'],
  noteKeywords: ['BREAKING CHANGE,BREAKING-CHANGE'],
  issuePrefixes: ['#'],
  issuePrefixesCaseSensitive: ['false'],
  referenceActions: [],
  mergePattern: [],
  mergeCorrespondence: [],
};

export interface Plugin {
  /** The plugin's package. Undefined for a plugin that is written inline in a config. */
  name?: string;
  rules: Data;
  module?: Module;
}

/**
 * Loads the config's plugins. `plugins` is a list in a config file, and a record once commitlint has loaded it. Like
 * commitlint, we keep only the last inline plugin.
 */
export async function pluginsOf({ plugins }: Data, from: string): Promise<Plugin[]> {
  const entries: [string, unknown][] = Array.isArray(plugins)
    ? plugins.map((plugin) => (typeof plugin === 'string' ? [plugin, undefined] : ['local', plugin]))
    : Object.entries(Object(plugins));
  const found = Object.entries(Object.fromEntries(entries)).map(async ([key, loaded]): Promise<Plugin> => {
    if (key === 'local') return { rules: Object(Object(loaded).rules) };
    const name = pluginPackageFor(key);
    const module = name === FUNCTION_RULES ? undefined : await loadModule(name, resolveModule(name, from));
    return { name, module, rules: Object(Object(loaded ?? module?.exported).rules) };
  });
  return Promise.all(found);
}

/** Returns the plugin that implements the rule `name`. A plugin may override a built-in rule. */
export function ownerOf(name: string, plugins: readonly Plugin[]): Plugin | undefined {
  return plugins.findLast(
    (plugin) =>
      Object.hasOwn(plugin.rules, name) || (plugin.name === FUNCTION_RULES && name.startsWith('function-rules/')),
  );
}

/** Returns the team's parser options that differ from the adapter's defaults. */
function ownParserOptions(preset: unknown): Data {
  const given = isData(preset) && isData(preset.parserOpts) ? preset.parserOpts : {};
  const own = Object.keys(PARSER_DEFAULTS).filter(
    (key) => given[key] && !PARSER_DEFAULTS[key]?.includes(String(given[key])),
  );
  if (own.includes('headerPattern') && given.breakingHeaderPattern) own.push('breakingHeaderPattern');
  const asRegExp = (key: string): unknown => (key.endsWith('Pattern') ? new RegExp(Object(given[key])) : given[key]);
  return Object.fromEntries(own.map((key) => [key, asRegExp(key)]));
}

export class PluginRules {
  private readonly parserOpts: Data;

  constructor(
    private readonly data: Data,
    private readonly configs: readonly Module[],
    private readonly preamble: Preamble,
  ) {
    this.parserOpts = ownParserOptions(data.parserPreset);
  }

  /**
   * Returns the code that calls `commitlintRule` for this rule.
   * Undefined if its code or value can be neither copied nor imported.
   */
  carry(name: string, plugin: Plugin): Code | undefined {
    const [, when, given] = Object(this.data.rules)[name];
    // commitlint-plugin-function-rules only calls the rule's value.
    // Use that function directly, so the team can remove the plugin.
    const isValueTheRule = plugin.name === FUNCTION_RULES;
    const reachValue = given === undefined ? (): undefined => undefined : this.valueOf(name, given);
    const reachRule = isValueTheRule ? reachValue : this.codeOf(name, plugin);
    if (!reachRule || !reachValue) return undefined;
    const options = {
      ...(when === 'never' && { when }),
      ...(!isValueTheRule && given !== undefined && { value: reachValue() }),
      ...(Object.keys(this.parserOpts).length > 0 && { parserOpts: Code.of('parserOpts') }),
    };
    if (options.parserOpts && !this.preamble.usesAdapter) {
      this.preamble.constants.push(`const parserOpts = ${toScript(this.withoutLongPattern())};\n`);
    }
    this.preamble.usesAdapter = true;
    return Code.call('commitlintRule', reachRule(), ...(Object.keys(options).length > 0 ? [options] : []));
  }

  /**
   * Returns the parser options for the new config.
   * A very long `headerPattern` is imported and not copied. gitmoji's pattern, for example, lists every emoji.
   */
  private withoutLongPattern(): Data {
    const pattern = String(this.parserOpts.headerPattern);
    const owner = this.configs.find(
      ({ exported }) => String(ownParserOptions(exported.parserPreset).headerPattern) === pattern,
    );
    if (pattern.length <= LONGEST_PATTERN || !owner) return this.parserOpts;
    return {
      ...this.parserOpts,
      headerPattern: Code.of(`${this.preamble.use(owner)}.parserPreset.parserOpts.headerPattern`),
    };
  }

  /**
   * Returns a function that gives the rule's value for the new config.
   * Calling that function may add an import, so we put off the call until we know that the rule is kept.
   */
  private valueOf(name: string, value: unknown): (() => unknown) | undefined {
    const copy = copied(value);
    if (copy !== undefined) return () => copy;
    const config = this.configs.find(({ exported }) => Object.hasOwn(Object(exported.rules), name));
    const isListed = config && Array.isArray(Object(config.exported.rules)[name]);
    return isListed ? () => Code.of(`${this.preamble.use(config)}.rules${member(name)}[2]`) : undefined;
  }

  private codeOf(name: string, { name: source, module, rules }: Plugin): (() => unknown) | undefined {
    if (source) return module && (() => Code.of(`${this.preamble.use(module)}.rules${member(name)}`));
    const copy = copied(rules[name]);
    if (copy) return () => copy;
    for (const config of this.configs) {
      const plugins = [config.exported.plugins ?? []].flat();
      const index = plugins.findLastIndex((plugin) => Object(Object(plugin).rules)[name]);
      if (index !== -1) return () => Code.of(`${this.preamble.use(config)}.plugins[${index}].rules${member(name)}`);
    }
    return undefined;
  }
}
