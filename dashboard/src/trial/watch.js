import { get, trialPath } from '../api.js';
import { Component } from '../lib/preact.js';
import { follow } from '../live.js';
import { merged } from './series.js';

/** @import { Problem } from '../api.js' */
/** @import { Children, Series, SeriesPoint, TrialDocument } from '../types.js' */
/**
 * @typedef {object} Watched
 * @property {TrialDocument} [live]
 * @property {SeriesPoint[]} points
 * @property {Problem} [problem] why the stream is down
 * @property {number} [lostAt] since when
 */

const RETRY = 10_000;

/**
 * Follows one view of a trial for as long as it is on the page.
 * @extends {Component<{trial: string, view: string, show: (watched: Watched) => Children}, Watched>}
 */
export class Watch extends Component {
  /** @type {Watched} */
  state = { points: [] };
  stop = () => {};
  timer = 0;

  componentDidMount() {
    const { trial, view } = this.props;
    this.stop = follow(trialPath(trial, `stream?view=${view}&document=true`), {
      connected: () => this.fetchPast(),
      event: (name, data) =>
        name === 'document'
          ? this.setState({ live: JSON.parse(data), problem: undefined, lostAt: undefined })
          : this.setState(({ points }) => ({ points: merged(points, [JSON.parse(data)]) })),
      broken: (problem) => this.setState(({ lostAt }) => ({ problem, lostAt: lostAt ?? Date.now() })),
    });
  }

  componentWillUnmount() {
    this.stop();
    clearTimeout(this.timer);
  }

  async fetchPast() {
    clearTimeout(this.timer);
    try {
      /** @type {Series} */
      const series = await get(trialPath(this.props.trial, `series?view=${this.props.view}`));
      this.setState(({ points }) => ({ points: merged(series.points, points) }));
    } catch {
      // Once it has left the page it has no base, and asks for nothing more.
      this.timer = setTimeout(() => this.base && this.fetchPast(), RETRY);
    }
  }

  render() {
    return this.props.show(this.state);
  }
}
