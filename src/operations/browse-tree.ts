import { listHits } from '../lookup/find-by-name.js';
import { objectOf } from '../lookup/objects.js';
import { provenanceOf } from '../lookup/provenance.js';
import { childrenOf } from '../lookup/site-tree.js';
import { treeRequest } from '../model/requests.js';
import { treeView } from '../views/site-views.js';
import { defineOperation } from './operation.js';

/** A node's id is its path, with this between the segments. */
const SEPARATOR = '\n';

export const browseTree = defineOperation({
  name: 'browse_tree',
  route: '/v1/tree',
  command: 'tree',
  description:
    "One level of a site's objects, nested by their names, and of its pages, nested by their paths.",
  request: treeRequest,
  answer: (schemas) => schemas.treeAnswer,
  async run({ locator }, { location, parent, offset, results_max }) {
    const site = await locator.open(location);
    const children = await childrenOf(site.catalog, parent?.split(SEPARATOR) ?? []);
    const nodes = children
      .slice(offset, offset + results_max)
      .map(async ({ path, label, hasChildren, position }) => {
        const [hit] = position === undefined ? [] : await listHits(site, [position], 'listed');
        return {
          id: path.join(SEPARATOR),
          label,
          has_children: hasChildren,
          object: hit ? objectOf(hit) : null,
        };
      });
    return {
      location: site.location,
      nodes: await Promise.all(nodes),
      nodes_total: children.length,
      ...provenanceOf([site]),
    };
  },
  markdown: treeView,
});
