import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** What the TypeScript compiler says of a project's packages. It shares no code with the processor. */
export function compilerOracle(project, packages) {
  const ts = createRequire(join(project, 'index.js'))('typescript');
  const options = {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ESNext,
    types: ['node'],
    strict: true,
  };
  const host = ts.createCompilerHost(options);
  const root = join(project, 'imports.mts');
  const { readFile } = host;
  host.getCurrentDirectory = () => project;
  host.readFile = (path) =>
    path === root ? packages.map((it, at) => `import * as p${at} from '${it}';`).join('\n') : readFile(path);
  const program = ts.createProgram([root], options, host);
  const checker = program.getTypeChecker();
  const resolved = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const isPublic = (node) =>
    !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !program.isSourceFileDefaultLibrary(node.getSourceFile());

  const placeOf = (node) => {
    const file = node.getSourceFile();
    const [first, last] = [node.getStart(), node.getEnd()].map(
      (at) => file.getLineAndCharacterOfPosition(at).line + 1,
    );
    return {
      path: file.fileName.split('/node_modules/').at(-1),
      first: ts.isSourceFile(node) ? 1 : first,
      last,
    };
  };

  /** The texts of a symbol's comments: each description, and what follows each tag. */
  const commentsOf = (nodes) =>
    nodes
      .flatMap((node) =>
        ts.isSourceFile(node) ? [] : ts.getJSDocCommentsAndTags(node).filter(ts.isJSDoc).slice(-1),
      )
      .flatMap((doc) => [
        doc,
        ...(doc.tags ?? []).filter((tag) => !/^(?:name|memberof)$/i.test(tag.tagName.text)),
      ])
      .flatMap(({ comment = [] }) =>
        typeof comment === 'string'
          ? [comment]
          : comment.filter((part) => !ts.isJSDocLinkLike(part)).map((part) => part.text),
      );

  function named(name, symbol) {
    const nodes = (resolved(symbol).declarations ?? []).filter(isPublic);
    const isName = /^[\w$]+$/.test(symbol.name) && symbol.name !== 'prototype';
    return isName && nodes.length > 0
      ? [{ name, places: nodes.map(placeOf), comments: commentsOf(nodes) }]
      : [];
  }

  function membersOf(owner, symbol, isDefault) {
    const { flags } = symbol;
    const { Class, Interface, Enum, Module, Value } = ts.SymbolFlags;
    const members = [
      ...(flags & (Class | Interface)
        ? checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
        : []),
      ...(flags & Value && (isDefault || flags & (Class | Enum | Module))
        ? checker.getPropertiesOfType(checker.getTypeOfSymbol(symbol))
        : []),
    ];
    return members.flatMap((member) => named(`${owner}.${member.name}`, member));
  }

  return {
    /** A package's exports, and apart from them the members of those and of its default export. */
    namesOf(name) {
      const { moduleSpecifier } = program.getSourceFile(root).statements[packages.indexOf(name)];
      const module = checker.getSymbolAtLocation(moduleSpecifier);
      const all = checker.getExportsOfModule(module);
      const exports = all.filter((it) => it.name !== 'default');
      const main = module.exports.get('export=') ?? all.find((it) => it.name === 'default');
      // What `export =` offers as a property, such as a class's static method, is a member rather than an export.
      const own = exports.filter((it) => !(it.flags & ts.SymbolFlags.ClassMember));
      return {
        exports: own.flatMap((it) => named(it.name, it)),
        members: [
          ...own.flatMap((it) => membersOf(it.name, resolved(it), false)),
          ...(main ? membersOf(name, resolved(main), true) : []),
        ],
      };
    },

    /** The names that the installed packages' own modules import from each package. */
    importedNames() {
      const imported = new Map(packages.map((name) => [name, new Set()]));
      const modules = join(project, 'node_modules');
      const mentions = new RegExp(`from ?['"](?:${packages.join('|')})['"]`);
      for (const path of readdirSync(modules, { recursive: true })) {
        const isOther = !packages.some((name) => path.startsWith(`${name}/`));
        if (!isOther || !/\.m?[jt]s$/.test(path)) continue;
        const text = ts.sys.readFile(join(modules, path)) ?? '';
        if (!mentions.test(text)) continue;
        for (const { moduleSpecifier, importClause } of ts.createSourceFile(
          path,
          text,
          ts.ScriptTarget.Latest,
        ).statements)
          for (const it of importClause?.namedBindings?.elements ?? [])
            imported.get(moduleSpecifier.text)?.add((it.propertyName ?? it.name).text);
      }
      return imported;
    },
  };
}

/** Words and numbers, without the addresses of pictures and relative links, and without HTML's tags. */
const wordsOf = (text) =>
  text
    .replace(
      /!\[[^\]]*\]\([^)]*\)|\]\([^)]*\)|<\/?(?:a|b|br|caption|code|em|i|img|li|ol|p|pre|span|strong|ul)\b[^>]*>|\{@\w+/g,
      ' ',
    )
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** Whether all the words of a comment stand in the Markdown, in their order. */
export function holdsWhole(markdown, comment) {
  const words = markdown.match(/[\p{L}\p{N}]+/gu) ?? [];
  let at = 0;
  return wordsOf(comment).every((word) => {
    at = words.indexOf(word, at) + 1;
    return at > 0;
  });
}
