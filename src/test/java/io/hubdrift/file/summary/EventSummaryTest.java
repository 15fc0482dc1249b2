package io.hubdrift.file.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.hubdrift.cli.Cli;
import io.hubdrift.event.Event;
import io.hubdrift.file.FileRun;
import io.hubdrift.window.TimeSpan;
import io.hubdrift.window.TimeSteps;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EventSummaryTest {
    @TempDir
    Path folder;

    static Stream<Arguments> signs() {
        return Stream.of(
                arguments("source,target,time\nal,bo;cy,2024-01-01\n", "1 id may be a list: 'bo;cy'"),
                arguments("source,target,time\nal,NULL,2024-01-01\n", "--exclude 'NULL'"),
                arguments("source,target,time\nal,Al,2024-01-01\n", "case matters"),
                arguments("source,target,time\nal,1.23457E+17,2024-01-01\n", "rounded ids"),
                arguments("source,target,time\nal,bo,0\nbo,cy,1711324800\n", "1970 is the date of 1 event"),
                arguments(
                        "source,target,time\n1,al,2024-01-01\n1,bo,2024-01-01\n2,bo,2024-01-02\n" + "2,cy,2024-01-02\n",
                        "--via-field"),
                arguments("repo,login,date\nr,al,2024-01-01\n", "--via-field 'repo' --members-field 'login'"),
                arguments("From,To,Cc,Date\nal,bo,cy,2024-01-01\n", "--target-field To,Cc"),
                arguments("From,To,Start,End\nal,bo,2024-01-01,2024-01-02\n", "--end-field 'End'"));
    }

    @ParameterizedTest
    @MethodSource("signs")
    void whatLooksWrongIsWarnedOf(String text, String warning) {
        Cli.Result sent = FileRun.send(FileRun.write(folder, "file", text), "");

        assertThat(sent.success()).isNotEmpty();
        assertThat(sent.err().lines().filter(line -> line.startsWith("warning: ")))
                .anyMatch(line -> line.contains(warning));
    }

    @Test
    void aTidyFileIsSummedUpWithoutAWarning() {
        Path file = FileRun.write(folder, "file", "al,bo,2024-01-01\nbo,\"Ruiz, Ana\",2024-01-01\nbo,bo,2024-01-02\n");

        assertThat(FileRun.send(file, "").err().lines().skip(1))
                .containsExactly(
                        "3 events from 2024-01-01T00:00:00Z to 2024-01-02T00:00:00Z;"
                                + " 1 ignored (self loops, groups of one, zero weights)",
                        "3 nodes at 2 distinct times; busiest: 'bo' (2), 'Ruiz, Ana' (1), 'al' (1)");
    }

    @Test
    void manyEventsAtFewInstantsAreWarnedOfButYearsAround1970AreNot() {
        assertThat(summary(100, 5, Duration.ofDays(1), "2024").timeWarnings())
                .singleElement()
                .asString()
                .contains("at 5 instants");
        assertThat(summary(100, 20, Duration.ofDays(365), "1965").timeWarnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "5000,600,PT1M,one report; try --window 15m",
        "3000,3000,P1D,try --window 1y",
        "100000,30,P365D,try --window 1y",
        "20000,2000,P1D,try --window 1mo",
        "60000,190,P1D,"
    })
    void aWindowIsSuggestedWhereDaysDoNotSuit(int events, int times, Duration gap, String advice) {
        Optional<String> given = summary(events, times, gap, "1990")
                .windowAdvice(new TimeSteps(TimeSpan.parse("1d"), ZoneOffset.UTC, null)::indexOf);

        assertThat(given.isPresent()).isEqualTo(advice != null);
        given.ifPresent(text -> assertThat(text).endsWith(advice));
    }

    @Test
    void countsPastTheMemoryForThemAreGivenAsBounds() {
        assertThat(summary(500_000, 500_000, Duration.ofSeconds(1), "2024").contents(true))
                .matches("over [\\d,]+ nodes at over 100,000 distinct times; busiest of the first.*");
    }

    private static EventSummary summary(int events, int times, Duration gap, String year) {
        long startMs = Instant.parse(year + "-01-01T00:00:00Z").toEpochMilli();
        EventSummary summary = new EventSummary();
        for (int i = 0; i < events; i++) {
            summary.add(new Event("g", List.of("n" + i, "n" + (i + 1)), startMs + i % times * gap.toMillis(), 1));
        }
        return summary;
    }
}
