import { curve, legend, plot } from '../charts/frame.js';
import { count, day, rounded, sentence } from '../format.js';
import { asTable, card, waiting } from '../ui/parts.js';

/** @import { Enrolment } from '../types.js' */

/** @param {Enrolment} enrolment */
function outlook({ indexes, planned, per_day, projected_date, status }) {
  const so = `${count(indexes)} of ${count(planned, 'planned index')} enrolled.`;
  if (projected_date === null) {
    return `${so} The projection is ${status}.`;
  }
  return indexes >= planned
    ? `${so} The plan was met on ${day(projected_date)}.`
    : `${so} At ${rounded(per_day)} a day, the plan will be met on ${day(projected_date)}.`;
}

/** @param {Enrolment | null} enrolment */
export function accrualCard(enrolment) {
  const title = 'Accrual against plan';
  const last = enrolment?.curve.at(-1);
  if (!enrolment || !last || enrolment.curve.length < 2) {
    return card(
      { title, about: enrolment && outlook(enrolment) },
      waiting(sentence('the curve appears once indexes have been enrolled on two different days')),
    );
  }
  const { planned, projected_date } = enrolment;
  const [start, now] = [Date.parse(enrolment.curve[0].date), Date.parse(last.date)];
  const end = Math.max(now, Date.parse(projected_date ?? last.date));
  const projected = last.indexes < planned;
  return card(
    { title, about: outlook(enrolment) },
    plot(
      {
        label: `Indexes enrolled by date. ${outlook(enrolment)}`,
        x: { domain: [start, end], title: 'Date of enrolment', kind: 'dates' },
        y: { domain: [0, 1.08 * Math.max(planned, last.indexes)], title: 'Indexes', kind: 'counts' },
      },
      (x, y) => [
        curve('target', [
          [x(start), y(planned)],
          [x(end), y(planned)],
        ]),
        projected &&
          curve('main dotted', [
            [x(now), y(last.indexes)],
            [x(end), y(planned)],
          ]),
        curve(
          'main',
          enrolment.curve.map(({ date, indexes }) => [x(Date.parse(date)), y(indexes)]),
        ),
      ],
    ),
    legend([
      { name: 'Enrolled', line: 'main' },
      ...(projected ? [{ name: 'Projected', line: 'main dotted' }] : []),
      { name: 'Planned', line: 'target' },
    ]),
    asTable(title, ['Date', 'Indexes enrolled'], () =>
      enrolment.curve.map(({ date, indexes }) => [day(date), count(indexes)]),
    ),
  );
}
