import { download, Problem } from '../api.js';
import { Component, h } from '../lib/preact.js';
import { caution } from './parts.js';
import { tags } from './tags.js';

/** @extends {Component<{label: string, path: string}, {busy?: boolean, problem?: Problem}>} */
class SaveButton extends Component {
  onClick = async () => {
    if (!this.state.busy) {
      this.setState({ busy: true, problem: undefined });
      await download(this.props.path).catch((error) => this.setState({ problem: Problem.of(error) }));
      this.setState({ busy: false });
    }
  };

  render() {
    const { busy, problem } = this.state;
    return [
      tags.button({ type: 'button', 'aria-disabled': busy, onClick: this.onClick }, this.props.label),
      problem && tags.div({ role: 'alert' }, caution(`Not downloaded. ${problem.message}`)),
    ];
  }
}

/**
 * @param {string} label
 * @param {string} path of a file under the API's root
 */
export const saveButton = (label, path) => h(SaveButton, { key: path, label, path });
