package io.hubdrift.setting.report;

import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The {@code --top} flag, for how long a list is. */
@HelpGroup(HelpGroup.Heading.REPORTS)
public final class TopOption {
    @Option(
            names = "--top",
            paramLabel = "N",
            converter = Top.class,
            description = "How many to list, or 'all'. Default: 20.")
    private int top = 20;

    public int value() {
        return top;
    }

    /** Parses a count, or "all". */
    public static final class Top implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return text.equalsIgnoreCase("all") ? Integer.MAX_VALUE : Converters.whole(text, 1, 1_000_000_000);
        }
    }
}
