import { post, trialPath } from '../api.js';
import { moment } from '../format.js';
import { simpleForm } from '../ui/form.js';
import { card, figures } from '../ui/parts.js';
import { forbidden, pageHead } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { AccessMe, RandomizationRandomized } from '../types.js' */

/** @param {RandomizationRandomized} made */
const result = ({ participant_id, arm, stratum, randomized_at }) =>
  figures([
    {
      name: 'Participant',
      value: participant_id,
      detail: stratum.length ? `In the stratum ${stratum.join(', ')}` : '',
    },
    { name: 'Arm', value: arm, detail: `Randomized on ${moment(randomized_at)}` },
  ]);

/** @param {AccessMe} me */
export const randomizePage = (me) => [
  pageHead('Randomize', 'Gives an enrolled index an arm. To ask again shows the same one.'),
  !me.permissions.includes('randomize')
    ? forbidden(`The role ${me.role} may not randomize.`)
    : card(
        { title: 'An index who has consented', wide: true },
        simpleForm({
          fields: [
            { name: 'trial', label: 'Trial', required: true, value: me.trial ?? '' },
            { name: 'participant_id', label: 'Participant id', required: true },
          ],
          action: 'Randomize…',
          confirm: ({ trial, participant_id }) => ({
            title: `Randomize ${participant_id}?`,
            text: tags.p(
              `This gives them an arm in the trial ${trial}, under your name. It cannot be undone, so check the id.`,
            ),
            action: 'Randomize and show the arm',
          }),
          send: async ({ trial, participant_id }) =>
            result(await post(trialPath(String(trial), 'randomizations'), { participant_id })),
          unsure: 'It is safe to try again.',
        }),
      ),
];
