import { count, moment, words } from '../format.js';
import { card, disclosure, note } from './parts.js';
import { tags } from './tags.js';

/** @import { Alert } from '../types.js' */

const { div, li, p, span, strong, ul } = tags;
const FIRST = 4;

/** These say what has happened. The rest ask for attention. */
const NEWS = ['look_taken', 'anytime_effect', 'subgroup_dropped', 'best_isolated'];

/** @param {Alert[]} alerts */
export function alertList(alerts) {
  return ul(
    { class: 'alerts' },
    alerts.map((alert) => {
      const calm = alert.resolved || NEWS.includes(alert.kind);
      return li(
        { key: alert.id },
        span({ class: calm ? 'sign' : 'sign urgent', 'aria-hidden': true }, alert.resolved ? '✓' : calm ? 'i' : '!'),
        div(p(strong(words(alert.kind)), ' ', span({ class: 'note' }, moment(alert.raised_at))), p(alert.message)),
      );
    }),
  );
}

/**
 * The first few, with those that ask for attention ahead of the rest.
 * @param {Alert[]} alerts
 */
export function standingAlerts(alerts) {
  const sorted = d3.sort(
    alerts,
    (alert) => NEWS.includes(alert.kind),
    (alert) => -Date.parse(alert.raised_at),
  );
  return [
    sorted.length ? alertList(sorted.slice(0, FIRST)) : note('No alerts.'),
    sorted.length > FIRST ? disclosure(`${sorted.length - FIRST} more`, () => alertList(sorted.slice(FIRST))) : null,
  ];
}

/** @param {Alert[]} alerts */
export function alertsCard(alerts) {
  const resolved = alerts.filter((alert) => alert.resolved);
  return card(
    { title: 'Alerts' },
    standingAlerts(alerts.filter((alert) => !alert.resolved)),
    resolved.length ? disclosure(count(resolved.length, 'resolved alert'), () => alertList(resolved)) : null,
  );
}
