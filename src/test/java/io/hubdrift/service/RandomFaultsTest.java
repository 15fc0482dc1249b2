package io.hubdrift.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.service.CrashInterceptor.Phase;
import io.hubdrift.testing.BrokerProcess;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Real processes suffer one fault after another on one stream, and the output must be that of an undisturbed run. By
 * default each kind of fault comes once, in a seeded order; {@code -Pfaults} draws many.
 */
@Tag("slow")
class RandomFaultsTest {
    private enum Fault {
        KILL_COLLECTING_KEEP_STATE,
        KILL_COLLECTING_LOSE_STATE,
        KILL_RANKING_KEEP_STATE,
        KILL_RANKING_LOSE_STATE,
        KILL_EMITTING_KEEP_STATE,
        KILL_EMITTING_LOSE_STATE,
        KILL_AT_ANY_MOMENT,
        STOP_BROKER,
        KILL_BROKER,
        JOIN_AND_LEAVE,
        FREEZE
    }

    private static final int MAX_DAYS_PER_FAULT = 6;

    private final long seed = Long.getLong("hubdrift.seed", 1);
    private final Random random = new Random(seed);
    private final List<ServiceProcess> started = new ArrayList<>();
    private final BrokerProcess broker = new BrokerProcess();
    private final TestTopics traffic = new TestTopics(broker.cluster(), 4);
    private final List<Fault> faults = drawFaults();
    private final MixedInput feed = new MixedInput(traffic, seed, 30 + MAX_DAYS_PER_FAULT * faults.size());
    private Path data = TestBroker.scratchFolder();
    private ServiceProcess service;

    @AfterEach
    void killEverything() {
        started.forEach(ServiceProcess::close);
        traffic.close();
        broker.close();
    }

    @Test
    void theOutputIsThatOfAnUndisturbedRun() throws Exception {
        service = start(data);
        feed.next();
        feed.awaitReports();
        for (Fault fault : faults) {
            System.out.println("seed " + seed + ": " + fault);
            inflict(fault);
            feed.awaitReports();
            service.awaitReady();
        }
        feed.finish();
        assertThat(traffic.alerts()).isNotEmpty();
    }

    private List<Fault> drawFaults() {
        List<Fault> kinds = Stream.of(Fault.values())
                .filter(fault -> fault.name().matches(System.getProperty("hubdrift.only", ".*")))
                .toList();
        List<Fault> drawn = new ArrayList<>(kinds);
        while (drawn.size() < Integer.getInteger("hubdrift.faults", 0)) {
            drawn.add(kinds.get(random.nextInt(kinds.size())));
        }
        Collections.shuffle(drawn, random);
        return drawn;
    }

    private void inflict(Fault fault) throws Exception {
        switch (fault) {
            case KILL_COLLECTING_KEEP_STATE -> kill(Phase.COLLECTING, true);
            case KILL_COLLECTING_LOSE_STATE -> kill(Phase.COLLECTING, false);
            case KILL_RANKING_KEEP_STATE -> kill(Phase.RANKING, true);
            case KILL_RANKING_LOSE_STATE -> kill(Phase.RANKING, false);
            case KILL_EMITTING_KEEP_STATE -> kill(Phase.EMITTING, true);
            case KILL_EMITTING_LOSE_STATE -> kill(Phase.EMITTING, false);
            case KILL_AT_ANY_MOMENT -> {
                feedAndWaitAMoment();
                service.close();
                restart(random.nextBoolean());
            }
            case STOP_BROKER -> restartBroker("TERM");
            case KILL_BROKER -> restartBroker("KILL");
            case JOIN_AND_LEAVE -> joinAndLeave();
            case FREEZE -> freeze();
        }
    }

    private void kill(Phase phase, boolean keepsState) throws IOException, InterruptedException {
        trip(phase, "KILL");
        assertThat(service.process().awaitExit()).isEqualTo(128 + 9);
        restart(keepsState);
    }

    private void restart(boolean keepsState) throws IOException {
        if (!keepsState) {
            PathUtils.deleteDirectory(data.resolve("state"));
        }
        service = start(data);
    }

    private void restartBroker(String signal) throws InterruptedException {
        feedAndWaitAMoment();
        broker.stop(signal);
        broker.start();
        feed.next();
    }

    /** A second and a third instance join, and then two of the three leave, one cleanly and one not. */
    private void joinAndLeave() throws InterruptedException {
        List<Path> folders = new ArrayList<>(List.of(data, TestBroker.scratchFolder(), TestBroker.scratchFolder()));
        List<ServiceProcess> services = new ArrayList<>(List.of(service));
        for (Path folder : folders.subList(1, 3)) {
            services.add(start(folder).awaitReady());
            feedAndWaitAMoment();
        }
        feed.awaitReports();
        for (String signal : List.of("TERM", "KILL")) {
            feedAndWaitAMoment();
            int leaver = random.nextInt(services.size());
            folders.remove(leaver);
            ServiceProcess leaving = services.remove(leaver);
            leaving.process().signal(signal);
            leaving.process().awaitExit();
        }
        data = folders.get(0);
        service = services.get(0);
    }

    /** The instance stops in the middle of its work, another takes over, and then it wakes up believing it has not. */
    private void freeze() throws InterruptedException {
        trip(Phase.values()[random.nextInt(Phase.values().length)], "STOP");
        try (ServiceProcess standIn = start(TestBroker.scratchFolder())) {
            feed.next();
            feed.awaitReports();
            service.process().signal("CONT");
            feed.next();
            feed.awaitReports();
            standIn.process().assertAlive();
        }
    }

    /** A ranking may be over before the wire has seen it, so this feeds until one is caught. */
    private void trip(Phase phase, String signal) throws InterruptedException {
        int before = service.process().log().length();
        CrashInterceptor.arm(data, phase, signal);
        for (int look = 0; service.process().log().indexOf("tripped while " + phase, before) < 0; look++) {
            assertThat(look).as("the wire has not tripped").isLessThan(600);
            if (look % 20 == 0) {
                feed.next();
            }
            Thread.sleep(100);
        }
    }

    private void feedAndWaitAMoment() throws InterruptedException {
        feed.next();
        Thread.sleep(random.nextInt(900));
    }

    private ServiceProcess start(Path folder) {
        ServiceProcess next = new ServiceProcess(
                ServiceProcess.QUICK,
                folder,
                ServiceProcess.flagsFor(
                        traffic,
                        "--kafka=producer.interceptor.classes=" + CrashInterceptor.class.getName(),
                        "--kafka=tripwire.folder=" + folder,
                        "--verbose",
                        // Moves tasks to a newcomer at once, so that every instance has work to lose.
                        "--kafka=acceptable.recovery.lag=" + Long.MAX_VALUE));
        started.add(next);
        return next;
    }
}
