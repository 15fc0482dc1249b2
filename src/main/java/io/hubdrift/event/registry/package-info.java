/** Fetches the schemas of records from a Schema Registry, and decodes Avro and Protobuf by them. */
@NullMarked
package io.hubdrift.event.registry;

import org.jspecify.annotations.NullMarked;
