import { trialPath } from '../api.js';
import { Component } from '../lib/preact.js';
import { load } from '../ui/load.js';
import { card, caution, disclosure } from '../ui/parts.js';
import { saveButton } from '../ui/save-button.js';
import { loading } from '../ui/states.js';
import { tags, valueOf } from '../ui/tags.js';

/** @import { BoardTableName, Page } from '../types.js' */

const { div, input, label } = tags;

/** @extends {Component<{trial: string, view: string}, {cutoff?: string}>} */
export class Downloads extends Component {
  render() {
    const { trial, view } = this.props;
    const { cutoff = '' } = this.state;
    const about =
      view === 'closed'
        ? 'These files show results by arm. Keep them from anyone who must stay blind.'
        : 'One printable file for the open session of a board. It has no results by arm.';
    const path = (/** @type {string} */ file) =>
      trialPath(trial, `${file}?view=${view}${cutoff && `&cutoff=${cutoff}`}`);
    const onInput = (/** @type {Event} */ event) => this.setState({ cutoff: valueOf(event) });
    return card(
      { title: 'Downloads', about },
      label({ class: 'chooser' }, 'Only the data up to', input({ type: 'date', onInput })),
      div(
        { class: 'actions' },
        saveButton(`Download the ${view} board report`, path('board')),
        saveButton('Download its tables as a workbook', path('workbook')),
        view === 'closed' && saveButton('Export the data', trialPath(trial, `export${cutoff && `?cutoff=${cutoff}`}`)),
      ),
      disclosure('Tables as CSV', () =>
        load({
          path: path('tables'),
          show: (/** @type {Page<BoardTableName> | undefined} */ tables, problem) =>
            tables
              ? div(
                  { class: 'actions' },
                  tables.items.map(({ name, title }) => saveButton(title, path(`tables/${encodeURIComponent(name)}`))),
                )
              : problem
                ? caution(problem.message)
                : loading(),
        }),
      ),
    );
  }
}
