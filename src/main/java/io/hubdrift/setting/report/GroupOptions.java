package io.hubdrift.setting.report;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.people.People;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that keep people out of the reports on their groups. */
@HelpGroup(HelpGroup.Heading.PRIVACY)
public final class GroupOptions {
    private static final int PRIVATE_GROUP_SIZE = 5;

    @Option(
            names = "--groups-only",
            fallbackValue = SettingSources.ON,
            description = "Report only on the graphs of --group-by, and name no person.")
    private boolean groupsOnly;

    @Option(
            names = "--min-group-size",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Fold groups with fewer active members into 'other'. Default: 1, or 5 with --groups-only.")
    private @Nullable Integer minGroupSize;

    public EventFormat applyTo(EventFormat format) {
        if (!groupsOnly && minGroupSize == null) {
            return format;
        }
        People people = format.people();
        if (people.groupBy().isEmpty()) {
            throw new BadInputException((groupsOnly ? "--groups-only" : "--min-group-size")
                    + " needs --group-by, such as --group-by team or --group-by domain");
        }
        int size = Objects.requireNonNullElse(minGroupSize, PRIVATE_GROUP_SIZE);
        return format.with(people.with(people.privacy().withGroups(groupsOnly, size)));
    }

    public FileSettings applyTo(FileSettings settings) {
        return settings.with(applyTo(settings.format()));
    }
}
