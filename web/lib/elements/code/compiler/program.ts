// A browser says nothing of why a worker's script did not start. So whatever would stop it is
// found here first, and thrown as a SyntaxError with a `line`.

import {
  type AnyNode,
  type Identifier,
  type Literal,
  type Node,
  type Position,
  type Program,
  parse,
  type Token,
  tokTypes,
} from "acorn";

export interface Module {
  address: string;
  exports: string[];
}

export interface Library {
  names: string[];
  load(name: string): Promise<Module>;
  /** The address of worker/runtime.ts. */
  runtime: string;
}

/** None adds or removes a line, so that an error's line is the reader's. */
type Edit = [start: number, end: number, text: string];

const MODULE = { ecmaVersion: "latest", sourceType: "module" } as const;

const fault = (message: string, at?: Position) =>
  Object.assign(new SyntaxError(message), { line: at?.line });

const nameOf = (node: Identifier | Literal) => ("name" in node ? node.name : String(node.value));

/** The names that a bundle exports. */
export function exportsOf(text: string): string[] {
  return parse(text, MODULE).body.flatMap((node) =>
    node.type === "ExportNamedDeclaration"
      ? node.specifiers.map((own) => nameOf(own.exported))
      : [],
  );
}

function read(text: string): { statements: Program["body"]; tokens: Token[] } {
  const tokens: Token[] = [];
  try {
    const options = { ...MODULE, locations: true, allowHashBang: false, onToken: tokens };
    return { statements: parse(text, options).body, tokens };
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: Position };
    throw fault(message.replace(/ \(\d+:\d+\)$/, ""), loc);
  }
}

function moduleAt(place: Node | Token, library: Library): Promise<Module> {
  const name = String((place as Literal).value);
  if (library.names.includes(name)) return library.load(name);
  const names = library.names.join(", ");
  throw fault(`"${name}" cannot be imported here. These can: ${names}.`, place.loc?.start);
}

async function staticImports(statements: Program["body"], library: Library): Promise<Edit[]> {
  const edits: Edit[] = [];
  for (const node of statements) {
    if (!("source" in node && node.source)) continue;
    const { address, exports } = await moduleAt(node.source, library);
    for (const own of "specifiers" in node ? node.specifiers : []) {
      if (own.type === "ImportNamespaceSpecifier") continue;
      const wanted = own.type === "ImportSpecifier" ? own.imported : own.local;
      const name = own.type === "ImportDefaultSpecifier" ? "default" : nameOf(wanted);
      if (exports.includes(name)) continue;
      const known = `It has { ${exports.join(", ")} }.`;
      throw fault(`${node.source.raw} has no export named ${name}. ${known}`, own.loc?.start);
    }
    edits.push([node.source.start, node.source.end, `"${address}"`]);
  }
  return edits;
}

/** `import("dro-bas")` becomes a static import, which needs only `worker-src` of a page's policy. */
async function dynamicImports(tokens: Token[], library: Library, end: number): Promise<Edit[]> {
  const edits: Edit[] = [];
  for (const [at, keyword] of tokens.entries()) {
    const [bracket, name] = [tokens[at + 1], tokens[at + 2]];
    if (keyword.type !== tokTypes._import || bracket?.type !== tokTypes.parenL) continue;
    if (name?.type !== tokTypes.string) continue;
    const { address } = await moduleAt(name, library);
    edits.push(
      [keyword.start, keyword.end, "Promise.resolve"],
      [name.start, name.end, `__module${at}`],
      [end, end, `\n;import * as __module${at} from "${address}";`],
    );
  }
  return edits;
}

/** Every node of a tree, parents first. */
function nodesIn(part: unknown): AnyNode[] {
  if (typeof part !== "object" || part === null) return [];
  const below = Object.values(part).flatMap(nodesIn);
  return "type" in part ? [part as AnyNode, ...below] : below;
}

const isThen = (node: AnyNode) =>
  node.type === "CallExpression" &&
  node.callee.type === "MemberExpression" &&
  /^(then|catch|finally)$/.test((node.callee.property as Identifier).name);

/** A run waits for what the code awaits, and for `main();` or `load().then(…)`, which it does not. */
function waits(statements: Program["body"]): Edit[] {
  const calls = statements.flatMap((node) =>
    node.type === "ExpressionStatement" && node.expression.type === "CallExpression"
      ? node.expression
      : [],
  );
  const nodes = nodesIn(statements);
  const awaited = nodes.flatMap((node) => (node.type === "AwaitExpression" ? node.argument : []));
  // Brackets inside `a?.then(f).b` would end the reach of its `?.`.
  const optional = new Set(nodes.filter(({ type }) => type === "ChainExpression").flatMap(nodesIn));
  const thens = nodes.filter((node) => isThen(node) && !optional.has(node));
  return [...new Set([...calls, ...awaited, ...thens])].flatMap(({ start, end }): Edit[] => [
    [start, start, " __run.waitFor(("],
    [end, end, "))"],
  ]);
}

/** One module of `earlier`, which is empty or ends in a line break, and `code`. */
export async function programOf(earlier: string, code: string, library: Library): Promise<string> {
  const text = earlier + code;
  const { statements, tokens } = read(text);
  const edits: Edit[] = [
    [earlier.length, earlier.length, ";__run.begin();"],
    ...waits(statements),
    ...(await staticImports(statements, library)),
    ...(await dynamicImports(tokens, library, text.length)),
    [text.length, text.length, `\n;import * as __run from "${library.runtime}";__run.finish();`],
  ];
  edits.sort(([a], [b]) => a - b);
  return edits
    .map(([start, , put], at) => text.slice(edits[at - 1]?.[1] ?? 0, start) + put)
    .join("");
}
