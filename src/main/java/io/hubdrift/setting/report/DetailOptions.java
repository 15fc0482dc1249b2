package io.hubdrift.setting.report;

import io.hubdrift.base.BadInputException;
import io.hubdrift.report.ReportDetail;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The flags for how much a report says. */
@HelpGroup(HelpGroup.Heading.REPORTS)
public final class DetailOptions {
    /** A report must fit in one Kafka record. */
    private static final int MAX_TOP_IN_A_STREAM = 1000;

    @Option(
            names = "--top",
            paramLabel = "N",
            converter = TopOption.Top.class,
            description = "Hubs to list in each direction: 20, or 5 in the demo. compare also takes 'all'.")
    private @Nullable Integer top;

    @Option(
            names = "--ties",
            paramLabel = "N",
            converter = NameCount.class,
            description = "Of a hub's gained, lost and kept ties, how many to name: 5, or 15 in the demo.")
    private @Nullable Integer ties;

    @Option(
            names = "--explain",
            arity = "1",
            paramLabel = "true|false",
            description = "Whether to add similarity, communities and each hub's role. Default: true.")
    private boolean explains = true;

    @Option(
            names = "--likely-next",
            paramLabel = "N",
            converter = NameCount.class,
            description = "Likely next partners to name, for each emerging hub and alert. Default: 3.")
    private int likelyNext = ReportDetail.DEFAULT.likelyNext();

    ReportDetail detail() {
        return detail(ReportDetail.DEFAULT.top(), ReportDetail.DEFAULT.ties());
    }

    public ReportDetail forStream() {
        return forStream(ReportDetail.DEFAULT.top(), ReportDetail.DEFAULT.ties());
    }

    public ReportDetail forStream(int usualTop, int usualTies) {
        if (top != null && top > MAX_TOP_IN_A_STREAM) {
            throw new BadInputException("--top is at most " + MAX_TOP_IN_A_STREAM
                    + " here, as a report must fit in one Kafka record; only compare takes more, or 'all'");
        }
        return detail(usualTop, usualTies);
    }

    private ReportDetail detail(int usualTop, int usualTies) {
        return new ReportDetail(top == null ? usualTop : top, ties == null ? usualTies : ties, explains, likelyNext);
    }

    /** Parses a number of names, up to as many as a drawing can show. */
    static final class NameCount implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return Converters.whole(text, 0, 100);
        }
    }
}
