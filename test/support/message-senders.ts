// Finds where the source sends each code, and the names of the values that go with it.
import { IntlMessageFormat } from 'intl-messageformat';
import ts from 'typescript';
import { isSource, nodesOf, placeOf } from './source-program.js';

export interface Sender {
  code: string;
  place: string;
  params: string[];
}

export function placeholdersOf(template: string) {
  type Element = { type: number; value?: string; options?: Record<string, { value: Element[] }> };
  const within = (elements: Element[]): string[] =>
    elements.flatMap(({ type, value, options = {} }) => [
      ...(type !== 0 && value ? [value] : []),
      ...Object.values(options).flatMap((option) => within(option.value)),
    ]);
  return [...new Set(within(new IntlMessageFormat(template, 'en').getAst() as Element[]))];
}

/** The tables of English templates. What a template shows is sent, or the English would be broken. */
const TEMPLATE_TABLES: Record<string, string[]> = {
  JUDGEMENT_MESSAGES: [],
  SPEC_PROBLEM_MESSAGES: [],
  SENTENCES: [],
  RETAKE_MESSAGES: ['pattern'],
};

export function sendersIn(program: ts.Program, listed: readonly string[]): Sender[] {
  const checker = program.getTypeChecker();
  const nodes = program.getSourceFiles().flatMap((file) => (isSource(file.fileName) ? nodesOf(file) : []));
  const declarationOf = (node: ts.Node) =>
    (ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node)
    )?.valueDeclaration;

  function codesOf(node: ts.Node) {
    const type = checker.getTypeAtLocation(node);
    return (type.isUnion() ? type.types : [type]).flatMap((each) => (each.isStringLiteral() ? [each.value] : []));
  }

  /** `given` has the arguments of the calls that led here, for a helper that hands its own on. */
  function keysOf(node: ts.Node | undefined, given: Map<ts.Node, ts.Node | undefined>): string[] {
    if (!node) return [];
    if (ts.isObjectLiteralExpression(node))
      return node.properties.flatMap((each) =>
        ts.isSpreadAssignment(each) ? keysOf(each.expression, given) : [each.name.getText()],
      );
    const declaration = ts.isIdentifier(node) ? declarationOf(node) : undefined;
    if (declaration && given.has(declaration)) return keysOf(given.get(declaration), given);
    if (declaration && ts.isVariableDeclaration(declaration) && declaration.type)
      return keysOf(declaration.initializer, given);
    return checker.getPropertiesOfType(checker.getTypeAtLocation(node)).map(({ name }) => name);
  }

  /** Follows a code to where it is put beside its `params`. Null where it goes nowhere, as in a comparison. */
  function paramsWith(code: ts.Node, given: Map<ts.Node, ts.Node | undefined>): string[] | null {
    const { parent } = code;
    if (ts.isConditionalExpression(parent) || ts.isAsExpression(parent) || ts.isParenthesizedExpression(parent))
      return paramsWith(parent, given);
    if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken)
      return paramsWith(parent, given);
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      const field = (name: string) => parent.parent.properties.find((each) => each.name?.getText() === name);
      const params = field('params');
      if (parent !== field('code') || !params || !(field('message') ?? field('detail'))) return null;
      return keysOf(ts.isPropertyAssignment(params) ? params.initializer : params.name, given);
    }
    if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return null;
    const args: readonly ts.Node[] = parent.arguments ?? [];
    const callee = checker.getResolvedSignature(parent)?.declaration;
    const parameters: readonly ts.Node[] = callee && isSource(callee.getSourceFile().fileName) ? callee.parameters : [];
    const position = (name: string) =>
      parameters.findIndex((each) => ts.isParameter(each) && each.name.getText() === name);
    if (!callee || args[position('code')] !== code) return null;
    if (ts.isConstructorDeclaration(callee)) return keysOf(args[position('params')], given);
    const inner = new Map([...given, ...parameters.map((each, index) => [each, args[index]] as const)]);
    const uses = nodesOf(callee).filter((each) => ts.isIdentifier(each) && each.text === 'code');
    return uses.map((use) => paramsWith(use, inner)).find((params) => params !== null) ?? null;
  }

  function fromTable(node: ts.Node): Sender[] {
    const more = ts.isVariableDeclaration(node) ? TEMPLATE_TABLES[node.name.getText()] : undefined;
    if (!more) return [];
    return nodesOf(node).flatMap((entry) => {
      if (!ts.isPropertyAssignment(entry) || !ts.isStringLiteralLike(entry.initializer)) return [];
      const params = [...placeholdersOf(entry.initializer.text), ...more];
      return [{ code: (entry.name as ts.StringLiteral).text, place: placeOf(entry), params }];
    });
  }

  /** A variable that holds one of a few codes. One that may hold any is another sender's code, handed on. */
  function isChosenCode(node: ts.Node) {
    return ts.isIdentifier(node) && ts.isNewExpression(node.parent) && codesOf(node).length < listed.length;
  }

  function fromLiteral(node: ts.Node): Sender[] {
    const mayBeCode = ts.isStringLiteral(node)
      ? listed.includes(node.text)
      : (ts.isTemplateExpression(node) && /^[a-z-]*$/.test(node.head.text)) || isChosenCode(node);
    const params = mayBeCode ? paramsWith(node, new Map()) : null;
    return params ? codesOf(node).map((code) => ({ code, place: placeOf(node), params })) : [];
  }

  return nodes
    .flatMap((node) => [...fromTable(node), ...fromLiteral(node)])
    .filter(({ code }) => listed.includes(code));
}
