import { isMissingOrInvalid } from '../../../adapters/project/data-files';
import { findWorkspaces } from '../../../adapters/project/workspaces';
import type { Plan } from './plan';

/** Returns the workspace names as commitlint's shared configs use them for scopes: without the `@org/`. */
export function workspaceScopes(cwd: string): string[] {
  try {
    return findWorkspaces(cwd, 'values-from').flatMap(({ names }) => names[0] ?? []);
  } catch (error) {
    if (isMissingOrInvalid(error)) return [];
    throw error;
  }
}

/**
 * Handles a list of scopes that the config computes, so that it is not silently copied as a fixed list.
 * `text` is the config's source.
 */
export function carryComputedScopes(plan: Plan, text: string, workspaces: readonly string[]): void {
  const planned = plan.get('scope.values');
  if (!planned || !Array.isArray(planned.value)) return;
  const words = new Set(text.split(/[\s"'`,[\]]+/));
  const isWritten = (scope: string): boolean => words.has(scope) || (/[\s,]/.test(scope) && text.includes(scope));
  const mayCompute = /scope-enum|-scopes\b/.test(text);
  if (!mayCompute || planned.value.every(isWritten)) return;

  const listed: string[] = planned.value;
  const isFromWorkspaces = workspaces.length > 0 && workspaces.every((scope) => listed.includes(scope));
  const rest = isFromWorkspaces ? listed.filter((scope) => !workspaces.includes(scope)) : listed;
  if (isFromWorkspaces) {
    plan.set('scope', 'values-from', 'workspaces');
    plan.set('scope', 'values', rest, planned.isWarning);
  }
  if (!rest.every(isWritten)) plan.lost.push('scope-enum: the list is computed; "scope.values" is a copy as of today');
}
