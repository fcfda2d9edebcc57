import { type Position, type TreeNode, topNodes } from '../../core/parse/tree';
import { safeJson } from './escape';
import type { ReportContext, Reporter, Sink } from './reporter';

const MOST_CHILDREN_AT_ONCE = 100;

/**
 * Writes a node as JSON one child at a time, because the tree of a large message is hundreds of
 * times the message's size.
 */
function writeParent(sink: Sink, type: string, children: Iterable<TreeNode>, closing = '}'): void {
  let position: Position | undefined;
  sink.write(`{"type":"${type}","children":[`);
  for (const child of children) {
    if (position) sink.write(',');
    position = { start: position?.start ?? child.position.start, end: child.position.end };
    if ('children' in child && isLarge(child)) writeParent(sink, child.type, child.children);
    else sink.write(safeJson(child));
  }
  sink.write(`],"position":${safeJson(position)}${closing}`);
}

function isLarge(node: TreeNode): boolean {
  return 'children' in node && (node.children.length > MOST_CHILDREN_AT_ONCE || node.children.some(isLarge));
}

export function astReporter({ stdout }: ReportContext): Reporter {
  return {
    report({ syntax, source }): void {
      if (!syntax) return;
      // Add the commit's hash to its tree.
      // Skipped and malformed commits print no tree, so a reader cannot match trees to commits by counting lines.
      const data = source.kind === 'commit' ? `,"data":${safeJson({ sha: source.sha })}` : '';
      writeParent(stdout, 'message', topNodes(syntax), `${data}}\n`);
    },
    finish: () => undefined,
  };
}
