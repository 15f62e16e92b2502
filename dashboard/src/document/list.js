import { grid, drawBlock } from './blocks.js';
import { load } from '../ui/load.js';
import { caution } from '../ui/parts.js';
import { loading } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { TrialDocument } from '../types.js' */

/**
 * The document of a list. Its table is what the reader came for, so it is never folded away.
 * @param {TrialDocument['content']} list
 */
export const drawList = ({ title, sections }) =>
  tags.div(
    { class: 'stack list' },
    sections
      .flatMap(({ blocks }) => blocks)
      .map((block) => (block.type === 'table' ? grid(block, title) : drawBlock(block, title))),
  );

/**
 * @param {string} path of a list, with a query
 * @param {unknown} [version] a change in it asks again
 */
export const loadList = (path, version) =>
  load({
    key: path,
    path: `${path}&format=document`,
    version,
    show: (/** @type {TrialDocument['content'] | undefined} */ list, problem) =>
      problem ? caution(problem.message) : list ? drawList(list) : loading(),
  });
