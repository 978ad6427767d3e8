import { crates } from './crates/index.js';
import { devdocs } from './devdocs/index.js';
import { java } from './java/index.js';
import { maven } from './maven/index.js';
import { node } from './node/index.js';
import { npm } from './npm/index.js';
import { pypi } from './pypi/index.js';
import { python } from './python/index.js';
import type { Registry } from './registry.js';
import { rust } from './rust/index.js';

// biome-ignore format: one registry a line
const BUILT_IN = [
  pypi,
  crates,
  npm,
  python,
  rust,
  maven,
  java,
  devdocs,
  node,
] as const;

/** The only place that names the registries. */
export const REGISTRIES: readonly Registry[] = BUILT_IN;

type Intersection<Union> = (Union extends unknown ? (one: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

/** The declarations of all the registries' settings, as one type. */
export type RegistrySettings = Intersection<(typeof BUILT_IN)[number]['settings']>;
