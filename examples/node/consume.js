// Prints a trial's reports as they are published, from the first, one JSON object a line. Ctrl-C stops it.
//   node examples/node/consume.js TRIAL [open|closed]
import { randomUUID } from 'node:crypto';
import { AvroDeserializer, SerdeType } from '@confluentinc/schemaregistry';
import { kafka, registry } from './connect.js';

const [trial, view = 'open'] = process.argv.slice(2);
const deserializer = new AvroDeserializer(registry, SerdeType.VALUE, {});

// Committed records only, so that no crash can take a report back.
const consumer = kafka.consumer({ groupId: `example-${randomUUID()}`, readUncommitted: false });
await consumer.connect();
await consumer.subscribe({ topic: `spillway.reports-${view}`, fromBeginning: true });
await consumer.run({
  autoCommit: false,
  eachMessage: async ({ topic, message }) => {
    if (message.value && message.key?.toString() === trial) {
      console.log(JSON.stringify(await deserializer.deserialize(topic, message.value)));
    }
  },
});
