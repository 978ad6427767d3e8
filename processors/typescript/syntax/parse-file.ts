import { type ParserPlugin, parse } from '@babel/parser';
import type * as t from '@babel/types';
import { AssignmentReader, unwrapStatements } from './commonjs.js';
import { isDeclarationFile, isTypeScriptFile } from './file-kinds.js';
import type { Outline } from './outline.js';
import { commentText, isDocComment, SourceText } from './source-text.js';
import { readBlock } from './statements.js';

const REFERENCED_FILE = /^\/\s*<reference\s+path\s*=\s*["']([^"']+)/;
const ABOUT_THE_FILE = /(?:^|\s)@(?:packageDocumentation|module|fileoverview|file)\b/;

const marksModule = (node: t.Node): boolean =>
  /^(?:Import|Export)|^TSExportAssignment$/.test(node.type) ||
  (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference');

function pluginsFor(path: string): ParserPlugin[] {
  const common: ParserPlugin[] = ['decorators', 'decoratorAutoAccessors', 'deprecatedImportAssert'];
  if (!isTypeScriptFile(path)) return [...common, 'jsx'];
  const typescript: ParserPlugin = ['typescript', { dts: isDeclarationFile(path) }];
  return path.endsWith('x') ? [...common, typescript, 'jsx'] : [...common, typescript];
}

/** A file's declarations, imports and exports. `path` only tells its language. Throws if it does not parse. */
export function parseFile(text: string, path: string): Outline {
  const { program, comments } = parse(text, {
    sourceType: 'module',
    plugins: pluginsFor(path),
    // Rules that only a compiler enforces, such as strict mode's, are no reason to lose a file.
    errorRecovery: true,
    allowUndeclaredExports: true,
    allowReturnOutsideFunction: true,
    attachComment: false,
  });
  const isJavaScript = !isTypeScriptFile(path);
  const source = new SourceText(text, comments ?? [], isJavaScript);
  const isModule = program.body.some(marksModule);
  const statements = isJavaScript && !isModule ? unwrapStatements(program.body) : program.body;
  const block = readBlock(statements, isDeclarationFile(path), source);
  if (isJavaScript) {
    const assignments = new AssignmentReader(block, source);
    for (const statement of statements) assignments.read(statement);
  }
  const opening = (comments ?? []).filter(({ start }) => (start ?? 0) < (program.body[0]?.start ?? Infinity));
  const about = opening.find((it) => isDocComment(it) && ABOUT_THE_FILE.test(it.value));
  const referenced = opening.flatMap(({ value }) => REFERENCED_FILE.exec(value)?.[1] ?? []);
  return {
    ...block,
    format: isModule ? 'module' : isJavaScript ? 'commonjs' : 'script',
    doc: about && commentText(about),
    globalName: program.body.find((it) => it.type === 'TSNamespaceExportDeclaration')?.id.name,
    includes: [
      ...referenced.map((file) => (file.startsWith('.') ? file : `./${file}`)),
      ...program.body.flatMap((it) =>
        it.type === 'ImportDeclaration' && it.specifiers.length === 0 ? [it.source.value] : [],
      ),
    ],
  };
}
