import { createLlmsTxt } from '../processors/llms-txt/index.js';
import { markdown } from '../processors/markdown/index.js';
import { mdbook } from '../processors/mdbook/index.js';
import { mkdocs } from '../processors/mkdocs/index.js';
import { pydoctor } from '../processors/pydoctor/index.js';
import { rustdoc } from '../processors/rustdoc/index.js';
import { sphinx } from '../processors/sphinx/index.js';
import { createZensical } from '../processors/zensical/index.js';
import type { Processor } from './detection/processor.js';

/** The only place that names the built-in processors. A tie in detection goes to the earlier. */
export const BUILT_IN_PROCESSORS: readonly Processor[] = [
  sphinx,
  mkdocs,
  pydoctor,
  rustdoc,
  mdbook,
  createZensical(mkdocs.structure),
  markdown,
  createLlmsTxt(markdown.structure),
];
