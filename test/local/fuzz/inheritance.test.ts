import fc from 'fast-check';
import { expect, test } from 'vitest';
import { objectsInv } from '../../support/inventories.js';
import { withSite } from '../../support/with-site.js';

const TYPES = ['Oven', 'BaseOven', 'GasOven', 'Kiln', 'Tray', 'Rack'];
const MEMBERS = ['heat', 'cool'];

/** For each type, its bases and members. Bases may form cycles, as a site's mistakes can. */
const hierarchies = fc.tuple(
  ...TYPES.map(() =>
    fc.record({ bases: fc.shuffledSubarray(TYPES, { maxLength: 3 }), members: fc.subarray(MEMBERS) }),
  ),
);

function filesOf(hierarchy) {
  const object = (role, name, text) =>
    `<dl class="py ${role}"><dt class="sig" id="m.${name}">${name}</dt><dd><p>${text}</p></dd></dl>`;
  const objects = hierarchy.flatMap(({ bases, members }, at) => [
    [
      'class',
      TYPES[at],
      bases.length ? `Bases: ${bases.map((it) => `<code>${it}</code>`).join(', ')}` : 'A type.',
    ],
    ...members.map((member) => ['method', `${TYPES[at]}.${member}`, 'A method.']),
  ]);
  return {
    '/objects.inv': objectsInv(objects.map(([role, name]) => `m.${name} py:${role} 1 api.html#$ -`)),
    '/api.html': `<div class="body" role="main">${objects.map((it) => object(...it)).join('')}</div>`,
  };
}

test('a member passes verify exactly if the type or a stated ancestor has it', () =>
  fc.assert(
    fc.asyncProperty(hierarchies, (hierarchy) =>
      withSite(filesOf(hierarchy), async ({ docvore, location }) => {
        const name = TYPES.flatMap((type) => MEMBERS.map((member) => `m.${type}.${member}`));
        for (const symbol of (await docvore.verifySymbols({ location, name })).symbols) {
          const [, type, member] = symbol.name.split('.');
          const family = new Set([type]);
          for (const next of family)
            for (const base of hierarchy[TYPES.indexOf(next)].bases) family.add(base);
          const owners = [...family].filter((it) => hierarchy[TYPES.indexOf(it)].members.includes(member));
          expect(symbol.documented, symbol.name).toBe(owners.length > 0);
          if (symbol.documented)
            expect(owners.map((it) => `m.${it}.${member}`)).toContain(symbol.documented_as[0]);
        }
      }),
    ),
    { numRuns: 25 },
  ));
