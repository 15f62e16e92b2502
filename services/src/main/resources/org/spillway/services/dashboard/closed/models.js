import { count, digits, level, NONE, sentence, words } from '../format.js';
import { card, caution, disclosure, grid, note, waiting } from '../ui/parts.js';

/** @import { Model, ModelEffect } from '../types.js' */

/**
 * @param {string} name
 * @param {ModelEffect[]} effects
 * @param {number} alpha
 */
function table(name, effects, alpha) {
  const write = digits(effects.find(({ se }) => se)?.se ?? 0);
  return grid(
    name,
    ['Estimand', 'Allocation', 'Versus', 'Estimate', `${level(alpha)} fixed-sample interval`],
    d3
      .sort(effects, ({ estimand }) => estimand)
      .map((each) => [
        words(each.estimand),
        String(each.allocation),
        each.versus === null ? NONE : String(each.versus),
        write.number(each.estimate),
        each.lower === null ? NONE : write.range(each),
      ]),
  );
}

/** @param {Model} model */
export function modelCard({ name, method, status, as_of, alpha, effects, diagnostics }) {
  const heading = { title: `${name} (${method})`, nested: true, wide: true };
  const state = status !== 'ok' && (status.startsWith('failed') ? caution : waiting)(sentence(status));
  if (!diagnostics || !as_of || alpha === null) return card(heading, state);
  const means = effects.filter(({ estimand }) => estimand.startsWith('mean'));
  const contrasts = effects.filter((each) => !means.includes(each));
  return card(
    heading,
    state,
    ...diagnostics.warnings.map((warning) => caution(warning)),
    contrasts.length > 0 && table(`Effects of ${name}`, contrasts, alpha),
    disclosure('Mean outcomes', () => table(`Mean outcomes of ${name}`, means, alpha)),
    note(
      status === 'ok' ? 'Fitted to ' : 'The last good fit is to ',
      `${count(diagnostics.units, 'participant')} in ${count(diagnostics.clusters, 'cluster')}, at ledger offset ${as_of.offset}.`,
    ),
  );
}
