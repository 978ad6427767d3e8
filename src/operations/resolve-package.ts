import { resolveAnswer } from '../model/answers.js';
import { DocvoreError } from '../model/errors.js';
import { resolveRequest } from '../model/requests.js';
import { parsePackage } from '../registries/package-spec.js';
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
  answer: resolveAnswer,
  async run({ locator }, request) {
    const typed = unwrapLocation(request.package);
    const spec = parsePackage(locator.expand(typed));
    if (spec) return structuredClone(await locator.resolve(spec));
    const name = /^[\w.@-]{1,100}$/.test(typed) ? typed : 'NAME';
    throw new DocvoreError('request_invalid', 'The package does not name its registry.', {
      suggestion: `Write pypi:${name} or crate:${name}, or python@3.12 or rust:std for a standard library.`,
    });
  },
  markdown: resolveView,
});
