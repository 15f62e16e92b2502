import { get, trialPath } from '../api.js';
import { moment } from '../format.js';
import { Component } from '../lib/preact.js';
import { follow } from '../live.js';
import { merged, pointOf } from '../series.js';

/** @import { Problem } from '../api.js' */
/** @import { Alert, Children, Look, Point, Report, View } from '../types.js' */

/**
 * @typedef {object} Watched
 * @property {Report} [report]
 * @property {Alert[]} alerts
 * @property {Look[]} looks
 * @property {Point[]} points
 * @property {Problem} [problem] why the stream is down
 * @property {string} [stale] why the report may be out of date
 */

const HEALTH_EVERY = 10_000;

/**
 * Follows one view of a trial for as long as it is on the page.
 * @extends {Component<{trial: string, view: View, show: (watched: Watched) => Children},
 *   Watched & {lostAt?: number, unready?: boolean}>}
 */
export class Watch extends Component {
  /** @type {Watched & {lostAt?: number, unready?: boolean}} */
  state = { alerts: [], looks: [], points: [] };
  stop = () => {};
  timer = 0;
  lacksPast = false;

  componentDidMount() {
    const { trial, view } = this.props;
    this.stop = follow(trialPath(trial, `stream?view=${view}`), {
      connected: () => this.fetchPast(),
      event: (name, data) => this.take(name, data),
      broken: (problem) => this.setState(({ lostAt }) => ({ problem, lostAt: lostAt ?? Date.now() })),
    });
    this.timer = setInterval(() => document.hidden || this.state.problem || this.checkHealth(), HEALTH_EVERY);
  }

  componentWillUnmount() {
    this.stop();
    clearInterval(this.timer);
  }

  async fetchPast() {
    this.lacksPast = false;
    try {
      /** @type {{points: Point[]}} */
      const series = await get(trialPath(this.props.trial, `series?view=${this.props.view}`));
      this.setState(({ points }) => ({ points: merged(series.points, points) }));
    } catch {
      this.lacksPast = true;
    }
  }

  /** The stream stays up while Kafka is away, but then nothing new can reach it. */
  async checkHealth() {
    if (this.lacksPast) {
      this.fetchPast();
    }
    this.setState({
      unready: await fetch('health/ready').then(
        (answer) => answer.status === 503,
        () => false,
      ),
    });
  }

  /**
   * @param {string} name
   * @param {string} data
   */
  take(name, data) {
    if (name === 'report') {
      /** @type {Report} */
      const report = JSON.parse(data);
      this.setState(({ points }) => ({
        report,
        points: merged(points, [pointOf(report)]),
        problem: undefined,
        lostAt: undefined,
      }));
    } else if (name === 'alert') {
      /** @type {Alert} */
      const alert = JSON.parse(data);
      this.setState(({ alerts }) => ({ alerts: [...alerts.filter(({ id }) => id !== alert.id), alert] }));
    } else if (name === 'look') {
      /** @type {Look} */
      const look = JSON.parse(data);
      this.setState(({ looks }) => ({
        looks: d3.sort([...looks.filter((other) => other.look !== look.look), look], (each) => each.look),
      }));
    }
  }

  render() {
    const { lostAt, unready } = this.state;
    const cause = lostAt
      ? `The connection was lost on ${moment(lostAt)}. Reconnecting…`
      : unready && 'The server cannot take in new data just now. Tell whoever runs it if this lasts.';
    return this.props.show({ ...this.state, stale: cause ? `These figures may be out of date. ${cause}` : undefined });
  }
}
