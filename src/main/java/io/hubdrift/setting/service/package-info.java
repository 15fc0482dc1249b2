/** The flags of the running service: Kafka, its topics, the web server and the webhook. */
@NullMarked
package io.hubdrift.setting.service;

import org.jspecify.annotations.NullMarked;
