import { Component, h } from '../lib/preact.js';
import { loading, state } from './states.js';
import { tags } from './tags.js';

/** @import { Children } from '../types.js' */

/**
 * @template M
 * @extends {Component<{fetch: () => Promise<M>, show: (module: M) => Children}, {module?: M, lost?: boolean}>}
 */
class Lazy extends Component {
  componentDidMount() {
    this.props.fetch().then(
      (module) => this.setState({ module }),
      () => this.setState({ lost: true }),
    );
  }

  render() {
    const { module, lost } = this.state;
    if (lost) return state('Spillway cannot be reached', tags.p('Check your connection, then reload this page.'));
    return module ? this.props.show(module) : loading();
  }
}

/**
 * Shows what a module draws, and fetches it only then, so that the first page waits for no other's code.
 * @template M
 * @param {string} key tells the modules apart
 * @param {() => Promise<M>} fetch
 * @param {(module: M) => Children} show
 */
export const lazy = (key, fetch, show) => h(/** @type {typeof Lazy<M>} */ (Lazy), { key, fetch, show });
