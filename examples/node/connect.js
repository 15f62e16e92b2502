import { SchemaRegistryClient } from '@confluentinc/schemaregistry';
import kafkajs from 'kafkajs';

export const kafka = new kafkajs.Kafka({
  brokers: (process.env.KAFKA_BROKERS ?? '127.0.0.1:9092').split(','),
  logLevel: kafkajs.logLevel.NOTHING,
});

export const registry = new SchemaRegistryClient({
  baseURLs: [process.env.SCHEMA_REGISTRY ?? 'http://127.0.0.1:8081'],
});
