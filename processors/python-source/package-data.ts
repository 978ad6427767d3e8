import type { Entry } from '../../src/plugins/api.js';
import type { Outline } from './syntax/outline.js';

export interface Module {
  name: string;
  /** Its file or folder, relative to the inventory's base. */
  uri: string;
  stubUri?: string | undefined;
  isPackage: boolean;
  /** Set for the package's own tests, which are neither read nor listed. */
  isTest?: boolean | undefined;
  /** Absent for a compiled module, a namespace package and a module that was not read. */
  outline?: Outline | undefined;
}

/** All that is kept of a distribution, as plain data that survives JSON. */
export interface PackageData {
  base: string;
  project: string;
  version: string | undefined;
  modules: Module[];
  entries: Entry[];
  warnings: string[];
}
