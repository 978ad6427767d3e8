import { createHash } from 'node:crypto';
import { createDocvore } from '../../../src/index.js';
import { siteWithNames } from './debian-sites.js';

const KINDS = ['re-export', 'inherited', 'wrong class', 'wrong module'];

const hashOf = ({ name }) => createHash('sha1').update(name).digest('hex');

function sampleOf(cases, kind, count) {
  const hashed = cases.filter((it) => it.kind === kind).map((it) => [hashOf(it), it]);
  return hashed
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .slice(0, Number(process.env.VERIFY_NAMES ?? count))
    .map(([, it]) => it);
}

/** Asks `verify` and `search` about `count` names of each kind from each site, and gives each kind's shares. */
export async function measure(label, sites, count) {
  const docvore = await createDocvore();
  const outcomes = Object.fromEntries(KINDS.map((kind) => [kind, []]));
  for (const site of sites) {
    const { location, cases } = siteWithNames(site);
    const sample = KINDS.flatMap((kind) => sampleOf(cases, kind, count));
    for (let start = 0; start < sample.length; start += 200) {
      const batch = sample.slice(start, start + 200);
      const { symbols } = await docvore.verifySymbols({ location, name: batch.map(({ name }) => name) });
      for (const [at, { kind, name, accepted }] of batch.entries()) {
        const { documented, status, documented_as } = symbols[at];
        const first =
          accepted.length > 0 && (await docvore.queryInventory({ location, term: name })).objects[0];
        outcomes[kind].push({
          name,
          rightFirst: accepted.includes(first?.name),
          rightDocumentedAs: documented_as.some((it) => accepted.includes(it)),
          documented,
          elsewhere: status === 'elsewhere',
        });
      }
    }
  }
  await docvore.close();
  const sharesOf = (all) => {
    const share = (field) => Number((all.filter((it) => it[field]).length / all.length).toFixed(3));
    const fields = ['rightFirst', 'rightDocumentedAs', 'documented', 'elsewhere'];
    return { names: all.length, ...Object.fromEntries(fields.map((field) => [field, share(field)])) };
  };
  const shares = Object.fromEntries(KINDS.map((kind) => [kind, sharesOf(outcomes[kind])]));
  console.log(label);
  console.table(shares);
  const invented = [...outcomes['wrong class'], ...outcomes['wrong module']];
  return { shares, inventedThatPass: invented.filter((it) => it.documented).map((it) => it.name) };
}
