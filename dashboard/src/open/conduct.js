import { bars } from '../charts/bars.js';
import { count, digits, outcome, percent } from '../format.js';
import { card, caution, note, waiting } from '../ui/parts.js';
import { tags } from '../ui/tags.js';

/** @import { Counts, Progress } from '../types.js' */

const { div, li, ol, span, strong } = tags;
const MOST_BARS = 12;

/**
 * The steps of one kind of participant, with those lost on the way to each.
 * @param {string} name
 * @param {[number, string, string][]} steps a count, what it counts, and what the rest are
 */
function flow(name, steps) {
  return div(
    strong(name),
    ol(
      { class: 'flow' },
      steps.map(([reached, label, rest], i) =>
        li(
          i > 0 && span({ class: 'lost' }, `${count(Math.max(0, steps[i - 1][0] - reached))} ${rest}`),
          span({ class: 'step' }, strong(count(reached)), ` ${label}`),
        ),
      ),
    ),
  );
}

/**
 * @param {Counts} counts
 * @param {Progress} progress
 */
export function flowCard(counts, progress) {
  const { expected, observed } = progress.follow_up;
  return card(
    { title: 'Participant flow', about: `Both arms together, for the outcome ${outcome(progress)}.` },
    div(
      { class: 'flows' },
      flow('Indexes', [
        [counts.indexes, 'enrolled', ''],
        [counts.assigned_indexes, 'randomized', 'not yet assigned'],
        [progress.egonetworks, 'with a member’s outcome', 'waiting or left out'],
      ]),
      flow('Members', [
        [counts.members, 'named', ''],
        [expected, 'in the analysis', 'waiting or left out'],
        [observed, 'with an outcome', 'without one so far'],
      ]),
    ),
    counts.unused_outcomes > 0 &&
      caution(
        `No analysis uses ${count(counts.unused_outcomes)} of the outcomes. `,
        'If one should, check that their outcome name and visit are spelt as in the protocol.',
      ),
  );
}

/** @param {Progress} progress */
export function followUpCard({ follow_up, pooled, by_subgroup }) {
  const title = 'Follow-up';
  if (follow_up.fraction === null) {
    return card({ title }, waiting('Follow-up starts once a randomized index has named a member.'));
  }
  const write = digits(pooled?.sd || pooled?.mean || 0).number;
  return card(
    {
      title,
      about: `${count(follow_up.observed)} of ${count(follow_up.expected, 'expected member')} have an outcome (${percent(
        follow_up.fraction,
      )}), and ${count(follow_up.missing)} do not.`,
    },
    by_subgroup.length > 1 && [
      note('Egonetworks (and members) with an outcome, by subgroup'),
      bars(
        by_subgroup.map(({ name, egonetworks, members }) => ({
          name,
          value: egonetworks,
          text: `${count(egonetworks)} (${count(members)})`,
        })),
      ),
    ],
    pooled &&
      note(
        `Pooled over both arms, the mean outcome is ${write(pooled.mean)}`,
        pooled.sd === null ? '.' : ` and its SD is ${write(pooled.sd)}.`,
      ),
  );
}

/** @param {Progress} progress */
export function sizesCard({ sizes, egonetworks }) {
  const title = 'Egonetwork sizes';
  const largest = sizes.at(-1)?.size;
  if (largest === undefined) {
    return card({ title }, waiting('Sizes appear with the first outcome.'));
  }
  const step = sizes.length > MOST_BARS ? Math.ceil(largest / MOST_BARS) : 1;
  const bins = d3.rollups(
    sizes,
    (bin) => d3.sum(bin, (each) => each.egonetworks),
    ({ size }) => Math.ceil(size / step),
  );
  return card(
    { title, about: 'Egonetworks, by how many of their members have an outcome.' },
    bars(
      bins.map(([bin, value]) => ({
        name: step === 1 ? count(bin, 'member') : `${(bin - 1) * step + 1} to ${bin * step} members`,
        value,
        text: `${count(value)} (${percent(value / egonetworks)})`,
      })),
    ),
  );
}
