import { trialPath } from '../api.js';
import { canvas, legend } from '../charts/frame.js';
import { count } from '../format.js';
import { load } from '../ui/load.js';
import { asTable, card, caution, note } from '../ui/parts.js';
import { loading } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { Overlaps, TrialDocument } from '../types.js' */

/**
 
 * @typedef {{id: string, isIndex: boolean, x: number, y: number}} Person
 * @typedef {{people: Person[], links: {source: Person, target: Person}[]}} Layout
 */

const { circle, line, title } = tags;
const HEIGHT = 240;
const MOST_TIES = 120;

/** @type {WeakMap<Overlaps, Layout>} */
const layouts = new WeakMap();

/** @param {Overlaps} overlaps */
function layOut(overlaps) {
  /** @type {Map<string, Person>} */
  const byId = new Map();
  /** @type {(id: string, isIndex: boolean) => Person} */
  const person = (id, isIndex) => {
    const known = byId.get(id) ?? { id, isIndex, x: NaN, y: NaN };
    byId.set(id, known);
    return known;
  };
  const links = overlaps.ties
    .slice(0, MOST_TIES)
    .map(({ index, member }) => ({ source: person(index, true), target: person(member, false) }));
  // Each index starts beside the member it shares, so that the groups settle without crossing.
  links.forEach(({ source, target }, i) => {
    const [radius, angle] = [18 * Math.sqrt(i), 1.2 * i];
    if (Number.isNaN(target.x)) {
      const near = Number.isNaN(source.x)
        ? { x: 1.4 * radius * Math.cos(angle), y: (radius * Math.sin(angle)) / 1.4 }
        : source;
      Object.assign(target, { x: near.x + 3, y: near.y + 3 });
    }
    if (Number.isNaN(source.x)) {
      Object.assign(source, { x: target.x + 15 * Math.cos(3 * i), y: target.y + 15 * Math.sin(3 * i) });
    }
  });
  const people = [...byId.values()];
  d3.forceSimulation(people)
    .stop()
    .alphaDecay(0.06)
    .force('ties', d3.forceLink(links).distance(16).strength(1))
    .force('apart', d3.forceManyBody().strength(-28))
    .force('x', d3.forceX().strength(0.06))
    .force('y', d3.forceY().strength(0.2))
    .tick(70);
  layouts.set(overlaps, { people, links });
  return { people, links };
}

/** @param {Overlaps} overlaps */
function picture(overlaps) {
  const { people, links } = layouts.get(overlaps) ?? layOut(overlaps);
  const drawn = people.filter((person) => !person.isIndex).length;
  const [reachX, reachY] = [d3.max(people, ({ x }) => Math.abs(x)) || 1, d3.max(people, ({ y }) => Math.abs(y)) || 1];
  return [
    canvas(`${count(drawn, 'shared member')}, each joined to the indexes who named them`, HEIGHT, (width) => {
      const zoom = Math.min(2.5, (width / 2 - 10) / reachX, (HEIGHT / 2 - 10) / reachY);
      const x = (/** @type {Person} */ person) => width / 2 + zoom * person.x;
      const y = (/** @type {Person} */ person) => HEIGHT / 2 + zoom * person.y;
      const size = Math.max(2, Math.min(6, 4 * zoom));
      return [
        links.map(({ source, target }) =>
          line({ class: 'tie', x1: x(source), y1: y(source), x2: x(target), y2: y(target) }),
        ),
        people.map((person) =>
          circle(
            { class: person.isIndex ? 'dot' : 'ring', cx: x(person), cy: y(person), r: size },
            title(`${person.isIndex ? 'Index' : 'Member'} ${person.id}`),
          ),
        ),
      ];
    }),
    legend([
      { name: 'Index', dot: 'dot' },
      { name: 'Shared member', dot: 'ring' },
    ]),
    drawn < overlaps.members &&
      note(
        `Of ${count(overlaps.members, 'shared member')}, ${count(drawn)} are drawn and ${count(overlaps.shown)} are in the table. The ids under Findings list them all.`,
      ),
    asTable('Overlaps', ['Member', 'Named by'], () =>
      d3
        .groups(overlaps.ties, (tie) => tie.member)
        .map(([member, ties]) => [member, ties.map((tie) => tie.index).join(', ')]),
    ),
  ];
}

/** @param {TrialDocument} live */
export function overlapsCard({ trial, as_of }) {
  return card(
    {
      title: 'Overlapping egonetworks',
      about: 'A member named by several indexes may be exposed through any of them.',
    },
    load({
      path: trialPath(trial, 'overlaps'),
      version: as_of.offset,
      pause: 10_000,
      show: (/** @type {Overlaps | undefined} */ overlaps, problem) => [
        problem && caution(`The picture could not be brought up to date. ${problem.message}`),
        overlaps ? picture(overlaps) : !problem && loading(),
      ],
    }),
  );
}
