import { readEntry } from '../../content/read-entry.js';
import type { Entry } from '../../model/entry.js';
import { attempt, type DocvoreError } from '../../model/errors.js';
import type { Extraction } from '../../plugins/processor.js';
import type { Item } from '../../sites/catalog.js';
import type { Context } from '../context.js';
import type { OpenSite } from '../locator.js';
import type { ApiNames } from './api-names.js';

/** The entries of a site's types, each read once in a request however many names need it. */
export class TypeEntries {
  private readonly reads = new Map<Entry, Promise<Extraction | DocvoreError>>();
  private readonly sourceReads = new Map<Entry, Promise<Extraction['bases'] | DocvoreError>>();

  constructor(
    private readonly context: Context,
    private readonly site: OpenSite,
    readonly names: ApiNames,
  ) {}

  read(type: Item): Promise<Extraction | DocvoreError> {
    const read = this.reads.get(type.entry) ?? attempt(readEntry(this.context, this.site, type));
    this.reads.set(type.entry, read);
    return read;
  }

  readSourceBases(type: Item): Promise<Extraction['bases'] | DocvoreError> {
    const read = this.sourceReads.get(type.entry) ?? attempt(this.names.catalog.sourceBases(type));
    this.sourceReads.set(type.entry, read);
    return read;
  }
}
