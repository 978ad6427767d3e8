import { type Entry, type Inventory, type Passage, splitUri } from '../../src/plugins/api.js';
import { entryOf, memberPriority } from './names/entries.js';
import { targetOf } from './names/paths.js';
import { membersOfClass, namesOfModule } from './names/public-names.js';
import { Resolver } from './names/resolver.js';
import { isClass, type Target, uriOf } from './names/targets.js';
import { Judge } from './names/verdict.js';
import type { PackageData } from './package-data.js';
import { Docstrings } from './text/docstrings.js';
import { extractionOf, type TextTools } from './text/entry-text.js';
import { signatureOf } from './text/signatures.js';

function lazily<T>(create: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= create());
}

/** The inventory of a package that has been read. It reads no file again. */
export function inventoryOf({ modules, ...listed }: PackageData): Inventory {
  const { entries } = listed;
  const resolver = new Resolver(modules);
  // An object's best name is its first.
  const bestEntries = lazily(() => new Map(entries.toReversed().map((entry) => [entry.uri, entry])));
  const judge = lazily(() => new Judge(entries, bestEntries(), resolver));
  const textTools = lazily(
    (): TextTools => ({
      resolver,
      docstrings: new Docstrings(resolver),
      publicName: (target) => bestEntries().get(uriOf(target))?.name,
    }),
  );

  /** What a query may write after a name, beyond what the inventory lists. */
  function membersOf(target: Target): Map<string, Target> {
    if (target.kind === 'module') {
      const names = namesOfModule(target.module, resolver).filter(({ target }) => target.kind !== 'foreign');
      return new Map(names.map(({ name, target }) => [name, target]));
    }
    const type = isClass(target) ? target : target.kind === 'defined' && resolver.classOf(target);
    return type ? membersOfClass(type, resolver.hierarchy(type).classes, resolver) : new Map();
  }

  function passageOf(entry: Entry): Passage | undefined {
    const target = targetOf(entry, resolver);
    // An override that only borrows its docstring would repeat the base's passage.
    const isBorrowed =
      target?.kind === 'defined' &&
      !target.definition.doc &&
      !target.definition.docFrom &&
      !target.definition.isStub;
    const doc = target && !isBorrowed ? textTools().docstrings.of(target) : undefined;
    if (!target || !doc) return undefined;
    const text = doc
      .replace(
        /^ *(?:[-=~]{3,}|>>>.*|\.\.\. .*)$|^ *\.\. [\w-]+::|:[\w:]+:(?=`)|`+~?|^ *:(?:param|returns?|raises?|r?type)\b/gm,
        '',
      )
      .replace(/\s+/g, ' ')
      .trim();
    return { uri: entry.uri, title: entry.name, text, signature: signatureOf(entry.name, target, resolver) };
  }

  return {
    ...listed,
    async extract(entry) {
      const target = targetOf(entry, resolver);
      return target && extractionOf(entry, target, textTools());
    },
    lookUp: async (name) => judge().lookUp(name),
    async members(owner) {
      const target = targetOf(owner, resolver);
      if (!target) return [];
      const isMember = target.kind !== 'module';
      const module = isMember ? (owner.specifics?.module ?? '') : owner.name;
      return [...membersOf(target)].map(([name, member]) =>
        entryOf(
          `${owner.name}.${name}`,
          member,
          { module, isMember, priority: memberPriority(name, member) },
          resolver,
        ),
      );
    },
    async fullText({ pause }) {
      const passages: Passage[] = [];
      for (const entry of entries) {
        await pause();
        const passage = bestEntries().get(entry.uri) === entry && passageOf(entry);
        if (passage) passages.push(passage);
      }
      return { passages };
    },
    linkTo(entry) {
      const target = targetOf(entry, resolver);
      return splitUri(entry.uri).path + (target?.kind === 'defined' ? `#L${target.definition.line}` : '');
    },
  };
}
