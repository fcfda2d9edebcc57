import type { CommandName } from '../../adapters/flags/commands';
import type { Range } from '../../adapters/history/range';
import type { SingleSource } from '../../adapters/pending-commit/single';
import type { Options } from '../shared/options';

export type HistorySource =
  | { kind: 'range'; range: Range }
  | { kind: 'log'; args: string[] }
  | { kind: 'ci' }
  | { kind: 'push'; remote?: string };
export type Action = Exclude<CommandName, 'file' | 'stdin' | 'message' | 'title' | 'range' | 'log' | 'ci' | 'pre-push'>;

export type MessageTask = SingleSource | { kind: 'unspecified' };
export type OtherTask = { kind: Action } | { kind: 'reword'; range: Range };

/** What one run is to do. */
export type Task = MessageTask | HistorySource | OtherTask;

export const HEAD: HistorySource = { kind: 'range', range: { text: 'HEAD', to: 'HEAD' } };

export function isAboutOneMessage(task: Task): task is MessageTask {
  return ['file', 'stdin', 'argument', 'unspecified'].includes(task.kind);
}

export function isHistory(task: Task): task is HistorySource {
  return ['range', 'log', 'ci', 'push'].includes(task.kind);
}

/** The flag that asks for a pull request's title. */
export function titleFlagOf(options: Options): string | undefined {
  return options['pr-squash'] ? '--pr-squash' : options['pr-title'] && '--pr-title';
}
