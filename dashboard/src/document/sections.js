import { guarded } from '../ui/boundary.js';
import { tags } from '../ui/tags.js';
import { drawBlock } from './blocks.js';

/** @import { Children, HistoryChart, Section } from '../types.js' */

const MOST_COLUMNS_IN_HALF = 4;

/** @param {Section} section */
const isWide = ({ part, blocks }) =>
  part === 'summary' ||
  blocks.some(
    (block) =>
      block.type === 'forest' ||
      block.type === 'flow' ||
      (block.type === 'table' && block.columns.length > MOST_COLUMNS_IN_HALF),
  );

/**
 * @param {Section} section
 * @param {{history?: (block: HistoryChart) => Children, after?: Children}} [extras] what only a screen can add
 */
export function drawSection(section, { history, after } = {}) {
  const { id, title, fixed_sample, blocks } = section;
  const kinds = ['card', `section-${id}`, isWide(section) && 'wide', fixed_sample && 'planned'];
  return guarded(id, () =>
    tags.section(
      { class: kinds.filter(Boolean).join(' ') },
      title ? tags.h2(title) : null,
      // Keyed by kind and name, so that what a reader has opened stays open when a sentence comes or goes above it.
      blocks.map((block, b) =>
        tags.div(
          { class: 'block', key: 'title' in block ? `${block.type} ${block.title}` : b },
          drawBlock(block, title, history),
        ),
      ),
      after,
    ),
  );
}
