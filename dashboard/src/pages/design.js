import { keepChoices } from '../address.js';
import { inputsForm } from '../design/inputs.js';
import { commandLine, EXAMPLE, optionsOf } from '../design/options.js';
import { drawSection } from '../document/sections.js';
import { Component } from '../lib/preact.js';
import { load } from '../ui/load.js';
import { caution, chooser, disclosure } from '../ui/parts.js';
import { command, loading, pageHead } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { Inputs } from '../design/options.js' */
/** @import { Document, Section } from '../types.js' */

const { div } = tags;

const VARIED = { egonetworks: 'Egonetworks', icc: 'Correlation in an egonetwork', size: 'Members an index names' };

/**
 * The numbers of a curve wait behind it, so that the size needed stays in sight.
 * @param {Section} section
 * @returns {Section}
 */
const folded = (section) =>
  section.blocks[0].type !== 'chart'
    ? section
    : {
        ...section,
        blocks: section.blocks
          .filter((block) => block.type !== 'paragraph' || block.style === 'caution')
          .map((block) => (block.type === 'table' ? { ...block, display: 'on_request' } : block)),
      };

/**
 * Keeps the last answer, faded, while the next is worked out, and drops it if the inputs are refused.
 * @param {string[][]} options
 */
function answer(options) {
  return load({
    path: `power/document?${new URLSearchParams(options)}`,
    show: (/** @type {Document | undefined} */ result, problem, busy) => [
      div({ role: 'status' }, problem && caution(problem.message)),
      !problem &&
        div(
          { 'aria-busy': busy },
          result
            ? result.sections.filter(({ title }) => title).map((section) => drawSection(folded(section)))
            : loading(),
        ),
    ],
  });
}

/** @extends {Component<{choices: Inputs}, {inputs: Inputs}>} */
export class DesignPage extends Component {
  /** @type {{inputs: Inputs}} */
  state = { inputs: { ...EXAMPLE, ...this.props.choices } };

  change = (/** @type {string} */ name, /** @type {string} */ value) => {
    const inputs = { ...this.state.inputs, [name]: value };
    keepChoices(inputs);
    this.setState({ inputs });
  };

  render() {
    const { inputs } = this.state;
    const options = optionsOf(inputs);
    const names = Object.keys(VARIED);
    const varied = Math.max(0, names.indexOf(inputs.curve));
    // Against anything but size, a target would ask for the size needed at every point, which is too slow for a slider.
    const curve = [...options.filter(([name]) => name !== 'power' || varied === 0), ['curve', names[varied]]];
    return [
      pageHead('Design a trial', 'Power and size under your assumptions. No trial’s data are used.'),
      div(
        { class: 'design' },
        inputsForm(inputs, this.change),
        div(
          { class: 'stack' },
          chooser('Power against', Object.values(VARIED), varied, (i) => this.change('curve', names[i])),
          answer(curve),
          answer(options),
          disclosure('The same from the command line', () => command(commandLine(options))),
        ),
      ),
    ];
  }
}
