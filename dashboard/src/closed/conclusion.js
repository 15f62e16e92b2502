import { count, digits, either, level, outcome, percent, sentence } from '../format.js';
import { caution } from '../ui/parts.js';
import { tags } from '../ui/tags.js';
import { decision } from './looks.js';

/** @import { Analysis, Look } from '../types.js' */

const { h2, p, section, strong } = tags;

/**
 * What the anytime bounds show of the overall spillover, if anything.
 * @param {Analysis} analysis
 */
function shown({ overall, settings }) {
  if (!overall || overall.se === 0 || overall.anytime.lower === null || overall.anytime.upper === null) {
    return null;
  }
  if (overall.anytime.lower <= 0 && overall.anytime.upper >= 0) {
    return 'neither';
  }
  return overall.anytime.lower > 0 === (settings.better === 'higher') ? 'benefit' : 'harm';
}

/** @param {Analysis} analysis */
function bestClause({ subgroups }) {
  const best = subgroups.filter((subgroup) => subgroup.anytime.best).map(({ name }) => name);
  if (subgroups.length < 2) {
    return '';
  }
  if (best.length === subgroups.length) {
    return `, and ${best.length === 2 ? 'either subgroup' : `any of the ${best.length} subgroups`} may still be the best`;
  }
  return best.length > 4
    ? `, and ${best.length} of the ${subgroups.length} subgroups may still be the best`
    : `, and the best subgroup is ${either(best)}`;
}

/**
 * Rests on the anytime bounds and the formal looks alone, since only they hold however often the page is read.
 * @param {Analysis} analysis
 * @param {Look[]} looks
 */
export function conclude(analysis, looks) {
  const { outcome, visit } = analysis.settings;
  const crossed = looks.find(
    (look) =>
      look.analysis === analysis.name &&
      look.outcome === outcome &&
      look.visit === visit &&
      ['stop_for_benefit', 'stop_for_harm'].includes(look.decision),
  );
  const side = crossed?.decision.replace('stop_for_', '');
  const today = shown(analysis);
  if (crossed && side !== today) {
    const rest =
      today === 'benefit' || today === 'harm' ? `, but today’s anytime bounds show ${today}` : bestClause(analysis);
    return `Look ${crossed.look} crossed the boundary for ${side} to members${rest}.`;
  }
  if (today === null) {
    return 'Nothing can be concluded yet: the anytime bounds wait for more egonetworks with outcomes.';
  }
  return today === 'neither'
    ? `Neither benefit nor harm to members is shown so far${bestClause(analysis)}.`
    : `Treating an index ${today === 'benefit' ? 'benefits' : 'harms'} their members on average${bestClause(analysis)}.`;
}

/**
 * @param {Analysis} analysis
 * @param {Look[]} looks
 */
export function conclusion(analysis, looks) {
  const { overall, settings, status, variance, egonetworks } = analysis;
  const last = looks.at(-1);
  const write = digits(overall?.se ?? 0);
  return section(
    { class: 'conclusion' },
    h2('What can be concluded today'),
    p({ class: 'verdict', 'aria-live': 'polite' }, conclude(analysis, looks)),
    overall &&
      p(
        { class: 'about' },
        `The overall spillover on ${outcome(settings)} is ${write.number(overall.estimate)} (${settings.better} is better), `,
        `with ${level(settings.alpha)} anytime bounds of ${write.range(overall.anytime)}, `,
        `from ${count(egonetworks)} of ${count(settings.planned_egonetworks, 'planned egonetwork')}.`,
      ),
    last &&
      last.analysis === analysis.name &&
      p(
        { class: 'about' },
        `Latest formal look: look ${last.look}, at ${percent(last.fraction)} of the plan. `,
        strong(`${decision(last)}.`),
      ),
    settings.adjust_for.length > 0 && p({ class: 'about' }, `Adjusted for ${settings.adjust_for.join(', ')}.`),
    status !== 'ok' && caution(sentence(status)),
    overall &&
      analysis.subgroups.some(({ estimate }) => estimate === null) &&
      caution('The overall spillover covers only the subgroups that have an estimate.'),
    variance?.converged === false &&
      caution('The fit did not converge. Do not rely on these estimates or their intervals.'),
  );
}
