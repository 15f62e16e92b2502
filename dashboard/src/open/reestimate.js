import { curve, legend, plot } from '../charts/frame.js';
import { count, fixed, percent, POWER_MEANING, rounded, sentence } from '../format.js';
import { asTable, card, note, waiting } from '../ui/parts.js';

/** @import { Figures, Progress } from '../types.js' */

/**
 * @param {Progress} progress
 * @param {Figures[]} course
 */
export function reestimateCard({ sample_size, accrual: { planned }, egonetworks }, course) {
  const title = 'Blinded re-estimation';
  const { needed, power, powered_for, sd, icc, status } = sample_size;
  const basis =
    sd !== null &&
    note(
      `Pooled within subgroups, the SD is ${rounded(sd)} and the ICC ${fixed(icc, 3)}. `,
      'Any true effect adds to the pooled variance, so the number needed errs on the large side.',
    );
  if (needed === null) {
    return card({ title }, waiting(sentence(status)), basis);
  }
  const [size, goal] = [count(needed, 'egonetwork'), POWER_MEANING[powered_for]];
  const about = `${size} are needed, and ${count(planned)} are planned. The aim is ${percent(power)} power that ${goal}.`;
  const past = course.flatMap((each) => (each.needed ? [{ at: each.egonetworks, needed: each.needed }] : []));
  const end = Math.max(planned, egonetworks);
  const top = Math.max(planned, needed, d3.quantile(past, 0.95, (each) => each.needed) ?? 0);
  return card(
    { title, about },
    past.length > 1 && [
      plot(
        {
          label: `Egonetworks needed, as outcomes came in. ${about}`,
          height: 210,
          x: { domain: [0, end], title: 'Egonetworks with an outcome', kind: 'counts' },
          y: { domain: [0, 1.15 * top], title: 'Egonetworks needed', kind: 'counts' },
        },
        (x, y) => [
          curve('target', [
            [x(0), y(planned)],
            [x(end), y(planned)],
          ]),
          curve(
            'main',
            past.map((each) => [x(each.at), y(each.needed)]),
          ),
        ],
      ),
      legend([
        { name: 'Needed', line: 'main' },
        { name: 'Planned', line: 'target' },
      ]),
      asTable(title, ['With an outcome', 'Needed'], () => past.map((each) => [count(each.at), count(each.needed)])),
    ],
    basis,
  );
}
