package io.hubdrift.cli.stream;

import io.hubdrift.action.ActionTopic;
import io.hubdrift.cli.common.CommandException;
import io.hubdrift.client.TopicNames;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.people.Privacy;
import io.hubdrift.streams.assemble.StoredSettings;
import io.hubdrift.streams.erase.ErasureLog;
import io.hubdrift.streams.erase.StateErasure;
import io.hubdrift.streams.task.InternalNames;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** A stopped service's changelogs, stores, mutes and verdicts, for {@code erase}. */
final class ServiceTarget implements ErasureTarget {
    private final StoppedService service;
    private final TopicNames topics;
    private final ErasureLog log;
    private final StateErasure state;
    private Optional<String> refusal = Optional.empty();

    /** Refuses another key than the service's, with which it would look for the wrong pseudonym. */
    ServiceTarget(StoppedService service, Privacy privacy, TopicNames topics) {
        this.service = service;
        this.topics = topics;
        log = new ErasureLog(service.cluster(), service.admin(), service.id());
        state = new StateErasure(service.cluster(), service.admin(), service.id());
        if (state.topics().contains(InternalNames.changelog(service.id(), InternalNames.SETTINGS))) {
            StoredSettings.checkKey(service.cluster(), service.id(), privacy);
        }
    }

    @Override
    public ErasedIds list() {
        return log.list();
    }

    @Override
    public boolean knows(ErasedPerson person) {
        return person.isOn(list()) || state.has(person.entries(), person.ids());
    }

    @Override
    public List<String> plan(ErasedPerson person) {
        return List.of(
                "puts salted hashes of that in the topic " + InternalNames.erasedTopic(service.id()) + ", so that '"
                        + service.id() + "' ignores their events from now on",
                "removes them from its stores, with their mutes and verdicts;"
                        + " any other instance catches up at its next start",
                "stops the copying of any rejected record, since that could name them; its offset is still given");
    }

    @Override
    public void erase(ErasedPerson person) {
        log.note(person.entries(), false);
        refusal = state.erase(list(), person.ids());
        ActionTopic.erase(service.cluster(), service.id(), person.ids());
        try {
            FileUtils.deleteDirectory(service.stores().toFile());
        } catch (IOException e) {
            throw new CommandException("cannot delete the stores in " + service.stores() + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void complete(ErasedPerson person) {
        log.note(person.entries(), true);
    }

    @Override
    public List<String> remains() {
        Set<String> existing = service.admin().names();
        List<String> places = new ArrayList<>();
        Stream.concat(topics.all().stream(), Stream.of(InternalNames.scoresTopic(service.id())))
                .filter(existing::contains)
                .forEach(topic -> places.add("the topic " + topic + ", "
                        + service.admin()
                                .logOf(topic)
                                .longestStay()
                                .map(stay -> "until about "
                                        + LocalDate.ofInstant(
                                                Clock.systemUTC().instant().plus(stay), ZoneOffset.UTC))
                                .orElse("until you delete its records")));
        places.add("the internal topics of '" + service.id()
                + "', until Kafka cleans their segments, which usually takes up to a week");
        refusal.ifPresent(reason -> places.add("its stores, as old bytes that no answer shows, since Kafka refused ("
                + reason + "); erase again with the rights AlterConfigs and Delete"));
        return places;
    }
}
