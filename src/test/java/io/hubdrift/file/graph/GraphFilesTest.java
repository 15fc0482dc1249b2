package io.hubdrift.file.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.hubdrift.base.TieKind;
import io.hubdrift.file.EdgeListFile;
import io.hubdrift.file.FileRun;
import io.hubdrift.file.format.FileSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GraphFilesTest {
    @TempDir
    Path folder;

    static Stream<Arguments> graphs() {
        return Stream.of(
                arguments(
                        "<gexf><graph><nodes><node id='1' label='al'/><node id='2' label='al'/><node id='3' "
                                + "label='bo'/><node id='4'/></nodes><edges><edge source='1' target='3'/><edge "
                                + "source='2' target='4'/></edges></graph></gexf>",
                        "4-al (2) al (1)-bo"),
                arguments(
                        "<gexf><graph><nodes><node id='a' label='staff'/><node id='b' label='staff'/></nodes>"
                                + "<edges><edge source='a' target='b'/></edges></graph></gexf>",
                        "a-b"),
                arguments(
                        "<graphml><key id='w' for='edge' attr.name='weight'><default>3</default></key><graph>"
                                + "<edge source='a' target='b'/><node id='a'><data key='d'><y:NodeLabel>al &amp; "
                                + "co</y:NodeLabel></data></node></graph></graphml>",
                        "al & co-b:3.0"),
                arguments(
                        "<!DOCTYPE graphml SYSTEM 'absent.dtd'><graphml><graph><node id='g'><graph><edge "
                                + "source='a' target='b'/></graph></node></graph></graphml>",
                        "a-b"),
                arguments(
                        "% made by a tool\r\n*Network x\r\n*Vertices 4\r\n1 \"Al B\" 0.1 0.2\r\n*Arcs :1 "
                                + "\"likes\"\r\n1 2 2 c Blue\r\n*Edgeslist\r\n2 3 4\r\n*Partition p\r\n*Vertices 4\r\n"
                                + "1\r\n2\r\n",
                        "2-3 2-4 2-Al B:2.0"),
                arguments("*Vertices 3\n1 a\n2 b\n3 c\n*Matrix\n0 1 0\n0 0\n2\n0 0 0\n", "a-b b-c:2.0"),
                arguments(";a;b;c\na;0;1,5;\nb;1,5;0;x\nc;;x;0\n", "a-b:1.5 b-c"),
                arguments("\"a\" \"b\" \"c\"\n\"a\" 0 1 0\n\"b\" 0 0 2\n\"c\" 0 0 0\n", "a-b b-c:2.0"),
                arguments("id,1,2,3\n2,1,0,1\n1,0,1,0\n3,0,1,0\n", "1-2 2-3"),
                arguments("a b c\nb a\nc a\n", "a-b a-c"),
                arguments("a;b;c\nb;a;c\nc;a;b\n", "a-b a-c b-c"),
                arguments("a b {'kind': 'x', 'weight': 3}\nb c {}\n", "a-b:3.0 b-c"),
                arguments("a: b, c\nb: c\nc:\n", "a-b a-c b-c"),
                arguments("1 2 3 4\n2 3\n3\n", "1-2 1-3 1-4 2-3"),
                arguments("1 2 3\n2 3 1\n3 1 2\n", "1-2:3.0 1-3:2.0 2-3"),
                arguments("1 2 3\n2 3\n", "1-2:3.0 2-3"),
                arguments(",u,v\n0,1,2\n1,2,3\n", "1-2 2-3"));
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void aGraphFileGivesItsTies(String text, String ties) {
        assertThat(FileRun.ties(FileRun.write(folder, "file", text))).isEqualTo(ties);
    }

    static Stream<Arguments> times() {
        return Stream.of(
                arguments(
                        "<gexf><graph><nodes></nodes><edges><edge source='a' target='b'><spells><spell "
                                + "start='2024-01-01' end='2024-01-02'/><spell start='2024-02-01'/></spells></edge>"
                                + "</edges></graph></gexf>",
                        "",
                        "a>b 2024-01-01; a>b 2024-01-02 remove; a>b 2024-02-01"),
                arguments(
                        "<gexf><graph><nodes></nodes><edges><edge source='a' target='b' start='2024-01-01' "
                                + "end='2024-01-02'/></edges></graph></gexf>",
                        "--end-field=-",
                        "a>b 2024-01-01"),
                arguments(
                        "<gexf><graph><nodes></nodes><edges><edge source='a' target='b' start='2004.0' "
                                + "end='2004.0'/></edges></graph></gexf>",
                        "--time-unit=year",
                        "a>b 2004-01-01"),
                arguments(
                        "<gexf><graph><nodes></nodes><edges><edge source='a' target='b' "
                                + "timestamps='&lt;[2024-01-01, 2024-01-02]>'/></edges></graph></gexf>",
                        "",
                        "a>b 2024-01-01; a>b 2024-01-02"),
                arguments(
                        "<gexf><graph><nodes></nodes><edges><edge source='a' target='b'><attvalues><attvalue "
                                + "for='weight' value='2' timestamp='2024-01-01'/><attvalue for='weight' value='3' "
                                + "timestamp='2024-01-02'/></attvalues></edge></edges></graph></gexf>",
                        "",
                        "a>b 2024-01-01 x2; a>b 2024-01-02 x3"),
                arguments(
                        "<graphml><graph><edge source='a' target='b'><data key='met'>2024-01-01</data></edge>"
                                + "</graph></graphml>",
                        "--time-field=met",
                        "a>b 2024-01-01"),
                arguments(
                        "*Vertices 2\n*Edges\n1 2 1 [2001-2002,2005-*]\n",
                        "--time-unit=year",
                        "1>2 2001-01-01; 1>2 2003-01-01 remove; 1>2 2005-01-01"));
    }

    @ParameterizedTest
    @MethodSource("times")
    void spellsAndTimestampsAreEvents(String text, String flags, String events) {
        assertThat(FileRun.events(FileRun.send(FileRun.write(folder, "file", text), flags)))
                .isEqualTo(events);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("<graphml><graph/><graph/></graphml>", "", "a second graph"),
                arguments("<graphml><graph><hyperedge/></graph></graphml>", "", "hyperedges"),
                arguments(
                        "<gexf><graph><nodes></nodes><edges><edge source='a'/></edges></graph></gexf>",
                        "",
                        "the edge has no target"),
                arguments(
                        "<gexf><graph><nodes></nodes><edges><edge source='a' target='b'/></edges></graph>" + "</gexf>",
                        "--weight-field=calls",
                        "--weight-field names none"),
                arguments("*Vertices 2\n*Edges\n1 3\n", "", "not the number of one of the 2 vertices"),
                arguments("*Vertices 2\n*Matrix\n0 1\n", "", "cut short"),
                arguments("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n2 1\n", "", "1 of the 2 entries"),
                arguments("%%MatrixMarket matrix coordinate pattern general\n3 4 1\n2 1\n", "", "not square"),
                arguments(",a,b,c\na,0,1,0\nb,1,0,1\n", "", "no row for 'c'"),
                arguments(",x,y\na,0,1\nb,1,0\n", "--file-format=matrix", "--via-field"),
                arguments(",x,y\na,0,1\nb,1,0\n", "", "--via-field"),
                arguments("0 1 0\n1 0 1\n0 1 0\n", "", "a matrix without labels"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultyGraphFileIsRefused(String text, String flags, String message) {
        assertThat(FileRun.compare(FileRun.write(folder, "file", text), flags).refusal())
                .contains(message);
    }

    @Test
    void xmlResolvesNoEntity() {
        Path secret = FileRun.write(folder, "secret", "hidden");
        for (String entity : List.of("SYSTEM '" + secret.toUri() + "'", "'hidden'")) {
            Path file = FileRun.write(
                    folder,
                    "file",
                    "<!DOCTYPE graphml [<!ENTITY e " + entity + ">]><graphml><graph><node id='a'>"
                            + "<data key='name'>&e;</data></node><edge source='a' target='b'/></graph></graphml>");

            assertThat(FileRun.compare(file, "").refusal())
                    .contains("needs a DTD, which is never read")
                    .doesNotContain("hidden");
        }
    }

    @Test
    void xmlIsBoundedInLengthAndDepthButNotInItsEscapes() {
        String edge = "<edge source='a&amp;' target='b'/>";

        assertThat(FileRun.compare(
                                FileRun.write(folder, "long", "<gexf><node id='" + "x".repeat(2 << 20) + "'/></gexf>"),
                                "")
                        .refusal())
                .contains("--max-record-bytes");
        assertThat(FileRun.compare(FileRun.write(folder, "deep", "<gexf>" + "<a>".repeat(200)), "")
                        .refusal())
                .contains("nested more than 100");
        assertThat(FileRun.ties(FileRun.write(folder, "many", "<gexf>" + edge.repeat(110_000) + "</gexf>")))
                .isEqualTo("a&-b:110000.0");
    }

    @Test
    void aSymmetricMatrixIsAnArcEachWay() {
        Path file = FileRun.write(folder, "file", ",a,b\na,0,1\nb,1,0\n");

        assertThat(EdgeListFile.read(file, FileSettings.AUTO.with(TieKind.DIRECTED), note -> {})
                        .arcs()
                        .tieCount())
                .isEqualTo(2);
    }
}
