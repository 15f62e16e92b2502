import { get, Problem } from '../api.js';
import { Component, h } from '../lib/preact.js';
import { tags } from './tags.js';

/** @import { Children, Page } from '../types.js' */

const RETRY = 3000;
/** What is asked for again and again is quick to answer, so a longer wait means that it has gone stale. */
const PATIENCE_WHEN_REPEATED = 10_000;

/**
 * @template T
 * @typedef {object} Request
 * @property {string} path
 * @property {(answer: T | undefined, problem: Problem | undefined, busy: boolean) => Children} show
 * @property {unknown} [version] a change in it asks again
 * @property {number} [pause] the least milliseconds between requests for the same path
 * @property {boolean} [repeat] ask again after every pause
 */

/**
 * Has one request out at a time, and keeps the last answer until the next has come.
 * @template T
 * @extends {Component<Request<T>, {answer?: T, problem?: Problem, path?: string}>}
 */
class Load extends Component {
  timer = 0;
  resting = true;
  out = false;
  gone = false;
  asked = '';

  componentDidMount() {
    this.ask();
  }

  componentDidUpdate() {
    if (!this.out && (this.state.path !== this.props.path || (this.resting && this.asked !== this.wanted()))) {
      this.ask();
    }
  }

  componentWillUnmount() {
    this.gone = true;
    clearTimeout(this.timer);
  }

  wanted() {
    return `${this.props.path} ${this.props.version}`;
  }

  async ask() {
    const { path, repeat, pause = 0 } = this.props;
    clearTimeout(this.timer);
    this.resting = false;
    this.out = true;
    this.asked = this.wanted();
    let failing = false;
    try {
      this.setState({ answer: await get(path, repeat ? PATIENCE_WHEN_REPEATED : undefined), problem: undefined, path });
    } catch (error) {
      const problem = Problem.of(error);
      failing = problem.passing;
      this.setState({ problem, path });
    }
    this.out = false;
    if (!this.gone) {
      this.timer = setTimeout(
        () => {
          this.resting = true;
          if (repeat || failing || this.asked !== this.wanted()) {
            this.ask();
          }
        },
        failing ? RETRY : pause,
      );
    }
  }

  render() {
    return this.props.show(this.state.answer, this.state.problem, this.state.path !== this.props.path);
  }
}

/**
 * @template T
 * @param {Request<T> & {key?: string}} request
 */
export const load = (request) => h(/** @type {typeof Load<T>} */ (Load), request);

/**
 * @template T
 * @typedef {Omit<Request<Page<T>>, 'show'> &
 *   {show: (page: Page<T> | undefined, problem: Problem | undefined, pager: Children) => Children}} Listing
 */

/**
 * @template T
 * @extends {Component<Listing<T>, {cursors: string[]}>}
 */
class Pages extends Component {
  /** @type {{cursors: string[]}} */
  state = { cursors: [] };

  render() {
    const { cursors } = this.state;
    const after = cursors.at(-1);
    /** @type {Request<Page<T>>['show']} */
    const show = (page, problem, busy) => {
      const next = page?.next;
      /** @type {(name: string, to: string[] | null) => Children} */
      const turn = (name, to) =>
        tags.button(
          { type: 'button', 'aria-disabled': !to, onClick: () => to && !busy && this.setState({ cursors: to }) },
          name,
        );
      const pager = tags.div(
        { class: 'actions' },
        turn('Previous', after ? cursors.slice(0, -1) : null),
        turn('Next', next ? [...cursors, next] : null),
      );
      return this.props.show(page, problem, after || next ? pager : null);
    };
    return load({ ...this.props, path: this.props.path + (after ? `&after=${encodeURIComponent(after)}` : ''), show });
  }
}

/**
 * One page of a list at a time. The path must have a query.
 * @template T
 * @param {Listing<T> & {key?: string}} listing
 */
export const pages = (listing) => h(/** @type {typeof Pages<T>} */ (Pages), listing);
