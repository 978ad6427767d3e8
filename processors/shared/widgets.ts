import { boldText, type Elements, eachOf, joinBlocks, type Writer } from '../../src/plugins/api.js';

/**
 * What Jupyter puts around a notebook's cells, under any generator. xarray and scikit-learn show an object as
 * a fold-out widget, and also as plain text, which is kept.
 */
export const NOTEBOOK_CONTROLS = `.jp-InputPrompt, .jp-OutputPrompt, .jp-Collapser, .anchor-link, .celltoolbar, .xr-wrap,
  .sk-container, .sk-text-repr-fallback > b`;

/** Tabs whose titles stand in a row, apart from their panels: each title in bold, then its panel. */
export function writeTabs(titles: Elements, panels: Elements, writer: Writer): string {
  return joinBlocks(
    eachOf(panels).flatMap((panel, index) => {
      const title = writer.text(titles.eq(index).contents());
      // A title that is drawn with an icon font has its words in the tooltip.
      const words = /[\p{L}\p{N}]/u.test(title) ? title : (titles.eq(index).attr('title') ?? title);
      return [boldText(words), writer.markdown(panel)];
    }),
  );
}
