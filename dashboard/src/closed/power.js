import { bars } from '../charts/bars.js';
import { chance } from '../format.js';
import { card, grid, note, waiting } from '../ui/parts.js';

/** @import { Analysis } from '../types.js' */

/** @param {Analysis} analysis */
export function powerCard({ power }) {
  const title = 'Interim power';
  if (!power || power.conditional_trend === null) {
    return card(
      { title, nested: true },
      waiting(
        power && power.fraction >= 1
          ? 'The trial has reached its planned size, so there is nothing left to forecast.'
          : 'A forecast waits for outcomes that vary.',
      ),
    );
  }
  const chances = [
    { name: 'If the trend is the truth', value: power.conditional_trend },
    { name: 'If the design effects are', value: power.conditional_design },
    { name: 'Predictive power', value: power.predictive },
  ];
  return card(
    { title, about: 'The chance of ending with a significant overall benefit.', nested: true },
    bars(
      chances.flatMap(({ name, value }) => (value === null ? [] : [{ name, value, text: chance(value) }])),
      1,
    ),
    note('The first two are conditional power. Predictive power allows for the uncertainty in the trend.'),
    power.best_set.length > 0 && [
      grid(
        'Chances at the planned end',
        ['At the planned end', 'In the best set', 'Alone in it'],
        power.best_set.map(({ name, in_best_set, alone }) => [name, chance(in_best_set), chance(alone)]),
      ),
      note(`The chance that one subgroup ends alone is ${chance(power.one_best)}.`),
    ],
  );
}
