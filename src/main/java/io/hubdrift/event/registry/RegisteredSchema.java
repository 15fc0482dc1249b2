package io.hubdrift.event.registry;

import java.util.Map;

/**
 * A schema as the registry has it.
 *
 * @param type AVRO, PROTOBUF or JSON
 * @param references the text of every schema that it needs, by name, each after those that it needs itself
 */
record RegisteredSchema(String type, String text, Map<String, String> references) {}
