// Writes events, one JSON object a line, straight to Kafka as Avro.
//   node examples/node/produce.js TRIAL < events.ndjson
import { readFile } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { AvroSerializer, SerdeType } from '@confluentinc/schemaregistry';
import { kafka, registry } from './connect.js';

const BATCH = 500;

/**
 * Spillway's times are in microseconds, which is finer than a Date.
 * @param {string} time ISO 8601, with an offset
 */
function micros(time) {
  const beyondMillis = /\.\d{3}(\d{1,3})/.exec(time)?.[1] ?? '';
  return Date.parse(time) * 1000 + Number(beyondMillis.padEnd(3, '0'));
}

/**
 * The subject's latest schema may be another producer's, and lack a field such as `retracted`.
 * @param {string} name
 * @returns {Promise<[string, AvroSerializer]>}
 */
async function withOwnSchema(name) {
  const type = name.toLowerCase();
  const schema = await readFile(new URL(`../../schemas/src/main/avro/${name}.avsc`, import.meta.url), 'utf8');
  const useSchemaId = await registry.register(`spillway.${type}s-value`, { schema, schemaType: 'AVRO' });
  return [type, new AvroSerializer(registry, SerdeType.VALUE, { useSchemaId })];
}

const trial = process.argv[2];
const serializers = new Map(await Promise.all(['Enrollment', 'Nomination', 'Assignment', 'Outcome'].map(withOwnSchema)));
const producer = kafka.producer({ idempotent: true, maxInFlightRequests: 1 });
await producer.connect();

/** @type {import('kafkajs').TopicMessages[]} */
let topicMessages = [];
for await (const line of createInterface({ input: process.stdin })) {
  if (line.trim() === '') continue;
  const { type, recorded_at: time, ...fields } = JSON.parse(line);
  const serializer = serializers.get(type);
 if (!serializer) throw new Error(`Unknown type of event: ${type}`);
 const topic = `spillway.${type}s`;
  const record = { ...fields, trial_id: trial, recorded_at: time ? micros(time) : null };
  topicMessages.push({ topic, messages: [{ key: trial, value: await serializer.serialize(topic, record) }] });
  if (topicMessages.length === BATCH) {
    await producer.sendBatch({ topicMessages });
    topicMessages = [];
  }
}
await producer.sendBatch({ topicMessages });
await producer.disconnect();
