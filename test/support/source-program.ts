import { join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../../scripts/setup.js';

/** The source as the compiler sees it, with some made-up files. `alone` has only those, as an outside program would. */
export function sourceProgram(madeUp: Record<string, string> = {}, scope: 'with-source' | 'alone' = 'with-source') {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), (path) => ts.sys.readFile(path));
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const texts = new Map(Object.entries(madeUp).map(([name, text]) => [join(ROOT, name), text]));
  const host = ts.createCompilerHost(options, true);
  host.readFile = (path) => texts.get(resolve(path)) ?? ts.sys.readFile(path);
  // The dashboard has a project of its own, but its planner refuses as the server does.
  const refusing = ts.sys
    .readDirectory(join(ROOT, 'apps/web/src'))
    .filter((name) => ts.sys.readFile(name)!.includes('new Refusal('));
  const source = scope === 'alone' ? [] : [...fileNames.filter(isSource), ...refusing];
  return ts.createProgram([...source, ...texts.keys()], options, host);
}

export function pathOf(fileName: string) {
  return relative(ROOT, fileName).replaceAll('\\', '/');
}

export function isSource(fileName: string) {
  return /^(apps|packages)\/[^/]+\/src\/(?!generated\/)/.test(pathOf(fileName));
}

export function placeOf(node: ts.Node) {
  const file = node.getSourceFile();
  return `${pathOf(file.fileName)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

/** The node and all below it. */
export function nodesOf(root: ts.Node) {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return nodes;
}
