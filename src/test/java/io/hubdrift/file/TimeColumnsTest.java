package io.hubdrift.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TimeColumnsTest {
    @TempDir
    Path folder;

    static Stream<Arguments> spellings() {
        return Stream.of(
                arguments(
                        "source,target,time\nal,bo,\"Sun Mar 14 10:30:00 2021 +0100\"\n",
                        "",
                        "al>bo 2021-03-14T09:30:00Z"),
                arguments(
                        "source,target,time\nal,bo,\"2021-03-14 10:30:00 +0100\"\n", "", "al>bo 2021-03-14T09:30:00Z"),
                arguments("source,target,time\nal,bo,\"1615714200 +0100\"\n", "", "al>bo 2021-03-14T09:30:00Z"),
                arguments(
                        "source,target,time\nal,bo,\"Sun, 14 Mar 2021 01:30:00 -0800 (PST)\"\n",
                        "",
                        "al>bo 2021-03-14T09:30:00Z"),
                arguments(
                        "source,target,time\nal,bo,\"Sun Mar 14 09:30:00 +0000 2021\"\n",
                        "",
                        "al>bo 2021-03-14T09:30:00Z"),
                arguments(
                        "source,target,time\nal,bo,\"[14/Mar/2021:10:30:00 +0100]\"\n",
                        "",
                        "al>bo 2021-03-14T09:30:00Z"),
                arguments("source,target,time\nal,bo,\"2021-03-14-09:30:00\"\n", "", "al>bo 2021-03-14T09:30:00Z"),
                arguments("source,target,time\nal,bo,\"2021-03-14-09:30\"\n", "", "al>bo 2021-03-14T09:30:00Z"),
                arguments(
                        "source,target,time\nal,bo,\"<[2021-03-14T09:30:00.000Z]>\"\n",
                        "",
                        "al>bo 2021-03-14T09:30:00Z"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void theSpellingsOfOtherToolsAreRead(String text, String flags, String events) {
        assertThat(FileRun.events(FileRun.send(FileRun.write(folder, "file", text), flags)))
                .isEqualTo(events);
    }

    static Stream<Arguments> columns() {
        return Stream.of(
                arguments("Month,Day,Year,From,To\n3,4,2021,al,bo\n", "", "al>bo 2021-03-04"),
                arguments(
                        "From,To,Day,Month,Year,Hour,Minute\nal,bo,14,March,2021,9,30\n",
                        "",
                        "al>bo 2021-03-14T09:30:00Z"),
                arguments("From,To,J,M,T\nal,bo,2021,3,4\n", "--time-field=J,M,T", "al>bo 2021-03-04"),
                arguments(
                        "{\"from\":\"al\",\"to\":\"bo\",\"year\":2021,\"month\":3,\"day\":4}", "", "al>bo 2021-03-04"),
                arguments("al bo 3 4 2021\n", "--columns=source,target,month,day,year", "al>bo 2021-03-04"));
    }

    @ParameterizedTest
    @MethodSource("columns")
    void aTimeMayBeSpreadOverColumns(String text, String flags, String events) {
        assertThat(FileRun.events(FileRun.send(FileRun.write(folder, "file", text), flags)))
                .isEqualTo(events);
    }

    static Stream<Arguments> intervals() {
        return Stream.of(
                arguments(
                        "source,target,start,end\nal,bo,2024-01-01,2024-02-01\nbo,cy,2024-01-02,\n",
                        "--end-field=end",
                        "al>bo 2024-01-01; bo>cy 2024-01-02; al>bo 2024-02-01 remove"),
                arguments(
                        "source,target,start,end\nal,bo,2024-01-01,2999-01-01\n",
                        "--end-field=end",
                        "al>bo 2024-01-01"),
                arguments(
                        "source,target,timeset\nal,bo,\"<[2024-01-01, 2024-01-02]; [2024-02-01, Infinity]>\"\n",
                        "",
                        "al>bo 2024-01-01; al>bo 2024-01-02 remove; al>bo 2024-02-01"));
    }

    @ParameterizedTest
    @MethodSource("intervals")
    void anEndIsALaterRemove(String text, String flags, String events) {
        assertThat(FileRun.events(FileRun.send(FileRun.write(folder, "file", text), flags)))
                .isEqualTo(events);
    }

    static Stream<Arguments> epochs() {
        return Stream.of(
                arguments("al,bo,86400000\nal,cy,315532800000\n", "", "al>bo 1970-01-02; al>cy 1980-01-01"),
                arguments("al,bo,-31536000000\nal,cy,315532800000\n", "", "al>bo 1969-01-01; al>cy 1980-01-01"));
    }

    @ParameterizedTest
    @MethodSource("epochs")
    void oneUnitHoldsForTheWholeFile(String text, String flags, String events) {
        assertThat(FileRun.events(FileRun.send(FileRun.write(folder, "file", text), flags)))
                .isEqualTo(events);
    }

    static Stream<Arguments> doubts() {
        return Stream.of(
                arguments(
                        "source,target,start,end\nal,bo,2024-01-02,2024-01-01\n",
                        "--end-field=end",
                        "before it starts"),
                arguments("source,target,timeset\nal,bo,\"<[2024-01-01, 2024-01-02]>\"\n", "", "--end-field"),
                arguments("Month,Day,Year,From,To\n2,30,2021,al,bo\n", "", "not in the calendar"),
                arguments("Month,Day,Year,From,To\n#DIV/0!,3,2021,al,bo\n3,4,2021,al,bo\n", "", "line 2: "),
                arguments("al,bo,-31536000000\n", "", "--time-unit ms or s"));
    }

    @ParameterizedTest
    @MethodSource("doubts")
    void aTimeThatCouldBeMisreadIsRefused(String text, String flags, String message) {
        assertThat(FileRun.send(FileRun.write(folder, "file", text), flags).refusal())
                .contains(message);
    }
}
