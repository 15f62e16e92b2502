import { download, Problem, trialPath } from '../api.js';
import { Component } from '../lib/preact.js';
import { load } from '../ui/load.js';
import { card, caution, disclosure } from '../ui/parts.js';
import { loading } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { BoardTableName, Page } from '../types.js' */

const { button, div } = tags;

/** @extends {Component<{trial: string, view: string}, {busy?: boolean, problem?: Problem}>} */
export class Downloads extends Component {
  /** @param {string} path */
  async save(path) {
    const { trial, view } = this.props;
    this.setState({ busy: true, problem: undefined });
    await download(trialPath(trial, `${path}?view=${view}`)).catch((error) =>
      this.setState({ problem: Problem.of(error) }),
    );
    this.setState({ busy: false });
  }

  /** @type {(label: string, path: string) => import('../types.js').Children} */
  offer = (label, path) =>
    button(
      { type: 'button', 'aria-disabled': this.state.busy, onClick: () => this.state.busy || this.save(path) },
      label,
    );

  render() {
    const { trial, view } = this.props;
    const about =
      view === 'closed'
        ? 'These files show results by arm. Keep them from anyone who must stay blind.'
        : 'One printable file for the open session of a board. It has no results by arm.';
    return card(
      { title: 'Downloads', about },
      div(
        { class: 'actions' },
        this.offer(`Download the ${view} board report`, 'board'),
        this.offer('Download its tables as a workbook', 'workbook'),
      ),
      disclosure('Tables as CSV', () =>
        load({
          path: trialPath(trial, `tables?view=${view}`),
          show: (/** @type {Page<BoardTableName> | undefined} */ tables, problem) =>
            tables
              ? div(
                  { class: 'actions' },
                  tables.items.map(({ name, title }) => this.offer(title, `tables/${encodeURIComponent(name)}`)),
                )
              : problem
                ? caution(problem.message)
                : loading(),
        }),
      ),
      div({ role: 'status' }, this.state.problem ? caution(`Not downloaded. ${this.state.problem.message}`) : null),
    );
  }
}
