import { Component, h } from '../lib/preact.js';
import { state } from './states.js';
import { tags } from './tags.js';

/** @import { Children } from '../types.js' */

/** @param {{draw: () => Children}} props */
const Drawn = ({ draw }) => draw();

/** @extends {Component<{draw: () => Children}, {fault?: string}>} */
class ErrorBoundary extends Component {
  /** @param {unknown} error */
  componentDidCatch(error) {
    console.error(error);
    this.setState({ fault: String(error) });
  }

  render() {
    return this.state.fault
      ? state(
          'This could not be drawn',
          tags.p({ role: 'alert' }, `It is a fault of the dashboard, and no data are affected. ${this.state.fault}`),
          tags.button({ type: 'button', onClick: () => this.setState({ fault: '' }) }, 'Try again'),
        )
      : h(Drawn, this.props);
  }
}

/**
 * Whatever goes wrong in drawing stays inside, and says so.
 * @param {string} key another one starts afresh
 * @param {() => Children} draw
 */
export const guarded = (key, draw) => h(ErrorBoundary, { key, draw });
