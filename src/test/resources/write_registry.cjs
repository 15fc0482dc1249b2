// Writes registry.json: schemas as a Schema Registry serves them, and records from encoders other than Hubdrift's.
// Run it here, after `npm install --no-save avsc protobufjs`.
const fs = require("fs");
const avro = require("avsc");
const protobuf = require("protobufjs");

const AT_MS = Date.parse("2024-03-01T09:30:00Z");
const served = {};
const records = {};

function register(id, schemaType, schema, references = []) {
  const text = typeof schema === "string" ? schema : JSON.stringify(schema);
  served[`/schemas/ids/${id}`] = { schemaType, schema: text, references };
}

function reference(name, subject, schemaType, schema, references = []) {
  served[`/subjects/${subject}/versions/1`] = { schemaType, schema, references };
  return { name, subject, version: 1 };
}

function add(name, id, ...parts) {
  const framed = [[0, 0, 0, 0, id], ...parts].map((part) => Buffer.from(part));
  records[name] = Buffer.concat(framed).toString("base64");
}

function addAvro(name, id, schema, value, references = [], registry = {}) {
  register(id, undefined, schema, references);
  add(name, id, avro.Type.forSchema(schema, { registry }).toBuffer(value));
}

const record = (name, fields) => ({
  type: "record",
  name,
  fields: Object.entries(fields).map(([field, type]) => ({ name: field, type })),
});
const logical = (type, logicalType, more) => ({ type, logicalType, ...more });

const tie = record("Tie", { source: "string", target: "string", timestamp: logical("long", "timestamp-millis") });
addAvro("avro", 1, tie, { source: "zoë", target: "bo", timestamp: AT_MS });
addAvro("avro-v2", 2, record("Tie", {
  notes: { type: "map", values: ["null", "double"] },
  op: { type: "enum", name: "Op", symbols: ["REMOVE", "ADD"] },
  graph: ["null", "string"],
  weight: ["null", logical("bytes", "decimal", { precision: 5, scale: 2 })],
  target: { type: "array", items: ["null", "string"] },
  source: "long",
  timestamp: logical("long", "timestamp-micros"),
}), {
  notes: { a: 1.5, b: null }, op: "ADD", graph: null, weight: Buffer.from([0, 150]), target: ["bo", null, "cy"],
  source: 7, timestamp: AT_MS * 1000 + 999,
});
const person = record("org.Person", { login: "string", boss: ["null", "org.Person"] });
const known = {};
avro.Type.forSchema(person, { registry: known });
addAvro("avro-references", 3, record("Paper", {
  by: { type: "array", items: "org.Person" },
  day: logical("int", "date"),
  clock: logical("int", "time-millis"),
  local: logical("long", "local-timestamp-millis"),
  early: logical("long", "timestamp-millis"),
}), {
  by: [{ login: "al", boss: { login: "eve", boss: null } }, { login: "bo", boss: null }],
  day: 19783, clock: 34200000, local: AT_MS, early: 86400000,
}, [reference("org.Person", "people/v 1", undefined, JSON.stringify(person))], known);
addAvro("avro-key", 4, { type: "string" }, "al");
const row = record("Value", { a: "int", b: "int", since: { type: "int", "connect.name": "io.debezium.time.Date" } });
addAvro("avro-debezium", 5, record("Envelope", {
  before: ["null", row], after: ["null", "Value"], source: record("Source", { ts_ms: "long" }), op: "string",
}), { before: null, after: { a: 1, b: 2, since: 2000 }, source: { ts_ms: AT_MS }, op: "c" });

const base = "syntax = 'proto3'; package org; message Person { uint64 id = 1; string login = 2; Person boss = 3; }";
const forwarding = "syntax = 'proto3'; import public 'org/person.proto';";
const mail = `syntax = "proto3";
package org.mail;
import "google/protobuf/timestamp.proto";
import "google/protobuf/wrappers.proto";
import "all.proto";
option java_package = "org.example";
message Tie { int64 source = 1; int64 target = 2; int64 timestamp = 3; double weight = 4; string graph = 5; }
enum Unused { NONE = 0; }
message Outer {
  message First {}
  message Mail {
    enum Op { ADD = 0; REMOVE = 1; }
    reserved 9;
    Person from = 1;
    repeated org.Person to = 2 [deprecated = true];
    google.protobuf.Timestamp sent_at = 3;
    google.protobuf.DoubleValue size = 4;
    map<string, string> labels = 5;
    oneof kind { Op op = 6; string other = 7; }
    optional int32 priority = 8;
  }
}`;
const people = reference("org/person.proto", "person", "PROTOBUF", base);
register(6, "PROTOBUF", mail, [reference("all.proto", "all", "PROTOBUF", forwarding, [people])]);
const root = new protobuf.Root();
for (const name of ["timestamp", "wrappers"]) {
  root.addJSON(protobuf.common.get(`google/protobuf/${name}.proto`).nested);
}
[base, mail].forEach((text) => protobuf.parse(text, root, { keepCase: true }));
const encoded = (type, value) => root.lookupType(type).encode(root.lookupType(type).fromObject(value)).finish();
add("protobuf", 6, [0], encoded("Tie", { target: 7 }));
add("protobuf-nested", 6, [4, 2, 2], encoded("Mail", {
  from: { id: "18446744073709551615", login: "al" }, to: [{ login: "bo" }, { id: 2, login: "cy" }],
  sent_at: { seconds: AT_MS / 1000 }, size: { value: 2.5 }, labels: { team: "red" }, op: "ADD", priority: 0,
}));

register(7, "JSON", { type: "object" });
add("json", 7, JSON.stringify({ source: "zoë", target: "bo", timestamp: AT_MS }));
register(8, undefined, "{not a schema");
register(9, undefined, record("Nulls", { all: { type: "array", items: "null" } }));

fs.writeFileSync("registry.json", JSON.stringify({ served, records }, null, 1) + "\n");
