import { count, digits, fixed, NONE, percent, pValue, rounded } from '../format.js';
import { card, grid, note } from '../ui/parts.js';
import { divided } from './effects.js';

/** @import { Analysis, Effect, Test } from '../types.js' */

/** @param {Analysis} analysis */
export function testsCard({ overall, direct, heterogeneity, any_effect, mcb_overall_p, sensitivity }) {
  const write = digits(overall?.se || direct?.se || 0);
  /** @type {(name: string, effect: Effect | null) => string[][]} */
  const effect = (name, of) => (of ? [[name, `${write.number(of.estimate)} (${write.range(of)})`, pValue(of.p)]] : []);
  /** @type {(name: string, test: Test | null) => string[][]} */
  const test = (name, of) => (of ? [[name, `χ² = ${fixed(of.statistic, 2)} on ${of.df} df`, pValue(of.p)]] : []);
  return card(
    { title: 'Tests and sensitivity', nested: true, wide: true },
    grid(
      'Tests',
      ['Question', 'Result', 'p'],
      [
        ...effect('Overall spillover', overall),
        ...(sensitivity?.overlap ?? []).flatMap((each) =>
          effect(`Overall spillover, with overlap: ${each.rule}`, each),
        ),
        ...effect('Direct effect on the indexes', direct),
        ...test('Do the subgroups differ?', heterogeneity),
        ...test('Is there an effect in any subgroup?', any_effect),
        ...(mcb_overall_p === null ? [] : [['Does any pair differ? (Tukey–Kramer)', NONE, pValue(mcb_overall_p)]]),
      ],
    ),
  );
}

/** @param {Analysis} analysis */
export function armsCard(analysis) {
  const { settings, variance, df, overall, sensitivity } = analysis;
  const write = digits(overall?.se ?? 0);
  const whole = divided(analysis).length === 0;
  return card(
    { title: 'By arm', about: 'Egonetworks with an outcome. The baseline is the members’ mean under control.' },
    grid(
      'By arm',
      ['Subgroup', 'Control', 'Treated', 'Baseline', 'SE of spillover'],
      analysis.subgroups.map((each) => [
        whole ? 'All' : each.name,
        count(each.control.egonetworks),
        count(each.treatment.egonetworks),
        write.number(each.baseline),
        write.number(each.se),
      ]),
    ),
    sensitivity &&
      note(
        `Follow-up is ${percent(sensitivity.follow_up.control.fraction)} under control and `,
        `${percent(sensitivity.follow_up.treatment.fraction)} under treatment.`,
      ),
    variance &&
      note(
        settings.model === 'gee' ? 'Exchangeable GEE' : 'Linear mixed model (REML)',
        ` with ${settings.se === 'model' ? 'model-based' : settings.se} errors and ${count(df ?? 0)} df. SD ${rounded(Math.sqrt(variance.total))}`,
        analysis.members === analysis.egonetworks ? '.' : `, ICC ${fixed(variance.icc, 3)}.`,
      ),
  );
}
