import { count, moment } from '../format.js';
import { caution, grid } from '../ui/parts.js';

/** @import { Overruled } from '../types.js' */

/** @param {Overruled[] | null | undefined} overruled */
export function overruledList(overruled) {
  return overruled?.length
    ? [
        caution(
          `Overruled by a statement with a later date: ${count(overruled.length, 'fact')}. `,
          'To replace that statement, give a later recorded_at.',
        ),
        grid(
          'Overruled',
          ['Fact', 'Dated', 'What stands is dated'],
          overruled.map((one) => [one.fact, moment(one.recorded_at), moment(one.standing_at)]),
          'words',
        ),
      ]
    : null;
}
