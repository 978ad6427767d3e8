import { devdocs } from '../processors/devdocs/index.js';
import { documenter } from '../processors/documenter/index.js';
import { docusaurus } from '../processors/docusaurus/index.js';
import { doxygen } from '../processors/doxygen/index.js';
import { javadoc } from '../processors/javadoc/index.js';
import { createLlmsTxt } from '../processors/llms-txt/index.js';
import { markdown } from '../processors/markdown/index.js';
import { mdbook } from '../processors/mdbook/index.js';
import { mkdocs } from '../processors/mkdocs/index.js';
import { node } from '../processors/node/index.js';
import { pydoctor } from '../processors/pydoctor/index.js';
import { pythonSource } from '../processors/python-source/index.js';
import { parsePythonTask } from '../processors/python-source/parse-task.js';
import { quarto } from '../processors/quarto/index.js';
import { rustdoc } from '../processors/rustdoc/index.js';
import { readDataTask } from '../processors/shared/large-data.js';
import { sitemap } from '../processors/sitemap/index.js';
import { sphinx } from '../processors/sphinx/index.js';
import { starlight } from '../processors/starlight/index.js';
import { typedoc } from '../processors/typedoc/index.js';
import { createTypeScript } from '../processors/typescript/index.js';
import { parseTypeScriptTask } from '../processors/typescript/syntax/parse-task.js';
import { vitepress } from '../processors/vitepress/index.js';
import { createZensical } from '../processors/zensical/index.js';
import type { Processor } from './plugins/processor.js';
import type { Settings } from './settings/settings.js';
import { createArchiveSource } from './sources/archive/archive-source.js';
import { createFolderSource } from './sources/folder.js';
import type { Source, SourceTools } from './sources/source.js';
import type { Environment } from './sources/web/proxy-rules.js';
import type { Task } from './workers/task.js';

/** The only place that names the built-in processors. A tie in detection goes to the earlier. */
export const BUILT_IN_PROCESSORS: readonly Processor[] = [
  sphinx,
  mkdocs,
  pydoctor,
  rustdoc,
  mdbook,
  javadoc,
  doxygen,
  typedoc,
  devdocs,
  node,
  createZensical(mkdocs.structure),
  documenter,
  quarto,
  docusaurus,
  vitepress,
  starlight,
  pythonSource,
  createTypeScript(markdown.structure),
  markdown,
  createLlmsTxt(markdown.structure),
  sitemap,
];

export type SourceFactory = (tools: SourceTools & { settings: Settings; environment: Environment }) => Source;

/** The first that claims a URL reads it. The web comes after these. */
export const BUILT_IN_SOURCES: readonly SourceFactory[] = [createArchiveSource, createFolderSource];

/** The heavy work that processors may hand to a worker. */
export const BUILT_IN_TASKS: readonly Task[] = [readDataTask, parsePythonTask, parseTypeScriptTask];
