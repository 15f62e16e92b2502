#!/usr/bin/env python3
"""Writes events, one JSON object a line, straight to Kafka as Avro. Needs confluent-kafka and avro.

    python3 examples/python/produce.py TRIAL < events.ndjson
"""
import functools
import io
import json
import os
import struct
import sys
import urllib.request
from datetime import datetime, timezone
from pathlib import Path

import avro.io
import avro.schema
from confluent_kafka import Producer

KAFKA = os.environ.get("KAFKA_BROKERS", "127.0.0.1:9092")
REGISTRY = os.environ.get("SCHEMA_REGISTRY", "http://127.0.0.1:8081")
SCHEMAS = Path(__file__).resolve().parents[2] / "schemas/src/main/avro"


@functools.lru_cache(maxsize=None)
def own_schema(topic: str) -> tuple[int, avro.schema.Schema]:
    """The subject's latest schema may be another producer's, and lack a field such as `retracted`."""
    text = (SCHEMAS / f"{topic.split('.')[-1][:-1].capitalize()}.avsc").read_text(encoding="utf-8")
    request = urllib.request.Request(
        f"{REGISTRY}/subjects/{topic}-value/versions",
        json.dumps({"schema": text}).encode(),
        {"Content-Type": "application/vnd.schemaregistry.v1+json"},
    )
    with urllib.request.urlopen(request) as answer:
        return json.load(answer)["id"], avro.schema.parse(text)


def encode(topic: str, record: dict) -> bytes:
    """The Confluent wire format: a zero byte, the schema's id, then Avro."""
    schema_id, schema = own_schema(topic)
    defaults = {field.name: field.default for field in schema.fields if field.has_default}
    out = io.BytesIO()
    out.write(struct.pack(">bI", 0, schema_id))
    avro.io.DatumWriter(schema).write({**defaults, **record}, avro.io.BinaryEncoder(out))
    return out.getvalue()


def main(trial: str) -> None:
    failures = []
    producer = Producer({"bootstrap.servers": KAFKA, "enable.idempotence": True})
    for line in filter(str.strip, sys.stdin):
        event = {**json.loads(line), "trial_id": trial}
        topic = f"spillway.{event.pop('type')}s"
        if event.get("recorded_at"):
            time = datetime.fromisoformat(event["recorded_at"].replace("Z", "+00:00"))
            event["recorded_at"] = time if time.tzinfo else time.replace(tzinfo=timezone.utc)
        producer.produce(topic, encode(topic, event), key=trial, on_delivery=lambda error, _: error and failures.append(error))
        producer.poll(0)
    if producer.flush(60) or failures:
        sys.exit(f"Kafka did not take every event {failures[:1]}. It is safe to send them all again.")


if __name__ == "__main__":
    main(sys.argv[1])
