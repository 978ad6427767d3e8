import { DocvoreError } from '../model/errors.js';
import { resolveRequest } from '../model/requests.js';
import { REGISTRIES } from '../registries/all.js';
import { parsePackage, spellingsOf } from '../registries/package-spec.js';
import { unwrapLocation } from '../sources/location.js';
import { resolveView } from '../views/package-views.js';
import { defineOperation } from './operation.js';

export const resolvePackage = defineOperation({
  name: 'resolve_package',
  route: '/v1/resolve',
  command: 'resolve',
  description:
    "Find where a package's version is documented. Every other tool also takes a package as its location.",
  request: resolveRequest,
  answer: (schemas) => schemas.resolveAnswer,
  async run({ locator }, request) {
    const typed = unwrapLocation(request.package);
    const spec = parsePackage(locator.expand(typed));
    if (spec) return structuredClone(await locator.resolve(spec));
    const spellings = (/^[\w.@/-]{1,100}$/.test(typed) && spellingsOf(typed)) || spellingsOf('NAME');
    const others = REGISTRIES.filter(({ prefixes }) => !spellings.includes(`${prefixes[0]}:`)).map(
      ({ example }) => example,
    );
    throw new DocvoreError('request_invalid', 'The package does not name its registry.', {
      suggestion: `Write ${spellings}. Other documentation is named like ${others.join(', ')}.`,
    });
  },
  markdown: resolveView,
});
