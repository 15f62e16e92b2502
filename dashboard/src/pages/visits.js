import { keepChoices } from '../address.js';
import { trialPath } from '../api.js';
import { loadList } from '../document/list.js';
import { Component } from '../lib/preact.js';
import { trialTabs } from '../trial/tabs.js';
import { simpleForm } from '../ui/form.js';
import { card } from '../ui/parts.js';
import { saveButton } from '../ui/save-button.js';
import { pageHead } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { AccessMe } from '../types.js' */

/** @extends {Component<{me: AccessMe, trial: string, choices: Record<string, string>}, {filters: Record<string, string>, asked: number}>} */
export class VisitsPage extends Component {
  state = { filters: this.props.choices, asked: 0 };

  render() {
    const { me, trial } = this.props;
    const { filters, asked } = this.state;
    const path = trialPath(trial, `visits?${new URLSearchParams({ ...filters, fresh: 'true' })}`);
    return [
      pageHead(trial, 'Who is due or overdue for a visit. No arm is shown here.', trialTabs(me, trial, 'visits')),
      card(
        { title: 'Visits to make', wide: true },
        simpleForm({
          fields: [
            { name: 'site', label: 'Site', hint: 'Empty for all', value: filters.site },
            { name: 'on', label: 'As of', type: 'date', hint: 'Empty for today', value: filters.on },
            { name: 'ahead', label: 'Days ahead', hint: 'Empty for 14', value: filters.ahead },
          ],
          action: 'Show the list',
          send: async (values) => {
            const chosen = /** @type {Record<string, string>} */ (values);
            keepChoices(chosen);
            this.setState({ filters: chosen, asked: asked + 1 });
            return null;
          },
        }),
        tags.div({ class: 'actions' }, saveButton('Download as CSV', `${path}&format=csv`)),
        loadList(path, asked),
      ),
    ];
  }
}
