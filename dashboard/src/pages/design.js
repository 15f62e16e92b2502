import { powerCurves, sizeTable, VARIED } from '../design/answers.js';
import { EXAMPLE, inputsForm } from '../design/inputs.js';
import { Component } from '../lib/preact.js';
import { load } from '../ui/load.js';
import { card, caution, chooser, disclosure } from '../ui/parts.js';
import { command, loading, pageHead } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { Curves, Sized } from '../design/answers.js' */
/** @import { Inputs } from '../design/inputs.js' */
/** @import { Children } from '../types.js' */

const { div } = tags;

/**
 * Keeps the last answer, faded, while the next is worked out, and drops it if the inputs are refused.
 * @template T
 * @param {string[][]} options
 * @param {(answer: T) => Children} draw
 */
function answer(options, draw) {
  return load({
    path: `power?${new URLSearchParams(options)}`,
    pause: 80,
    show: (/** @type {T | undefined} */ result, problem, busy) => [
      div({ role: 'status' }, problem && caution(problem.message)),
      !problem && div({ 'aria-busy': busy }, result ? draw(result) : loading()),
    ],
  });
}

/** @extends {Component<{}, {inputs: Inputs, varied: number}>} */
export class DesignPage extends Component {
  state = { inputs: EXAMPLE, varied: 0 };

  render() {
    const { inputs, varied } = this.state;
    const options = Object.entries(inputs)
      .map(([name, value]) => [
        name,
        value
          .trim()
          .replace(/\s*,\s*/g, ',')
          .replaceAll('−', '-'),
      ])
      .filter(([, value]) => value);
    const curve = [...options.filter(([name]) => name !== 'power'), ['curve', Object.keys(VARIED)[varied]]];
    return [
      pageHead('Design a trial', 'Power and size under your assumptions. No trial’s data are used.'),
      div(
        { class: 'design' },
        inputsForm(inputs, (name, value) => this.setState({ inputs: { ...inputs, [name]: value } })),
        div(
          { class: 'stack' },
          card(
            { title: 'Power curves' },
            chooser('Against', Object.values(VARIED), varied, (i) => this.setState({ varied: i })),
            answer(curve, (/** @type {Curves} */ curves) => powerCurves(curves, Number(inputs.power))),
          ),
          card(
            { title: 'Egonetworks needed' },
            answer(options, (/** @type {Sized} */ sized) => [
              sizeTable(sized),
              disclosure('The same from the command line', () =>
                command(`./spillway power ${options.map(([name, value]) => `--${name}=${value}`).join(' ')}`),
              ),
            ]),
          ),
        ),
      ),
    ];
  }
}
