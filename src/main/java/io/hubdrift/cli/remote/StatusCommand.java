package io.hubdrift.cli.remote;

import io.hubdrift.base.BadInputException;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.status.ServiceStatus;
import io.hubdrift.status.StatusText;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code hubdrift status}, which prints a running service's status. */
@Command(name = "status", description = "Show what a running service has read, what it waits for, and what is wrong.")
@HelpGroup(HelpGroup.Heading.SERVICE_COMMANDS)
@HelpLead(
        examples = {"status", "status --url http://127.0.0.1:8081 --output json"},
        flags = {"--url", "--output"})
public final class StatusCommand extends Subcommand {
    @Mixin
    private ServiceClient service;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        if (output.format() == OutputOptions.OutputFormat.CSV) {
            throw new BadInputException("the status has no CSV; give --output json");
        }
        byte[] json = service.get("status");
        ServiceStatus status = service.read(json, ServiceStatus.class);
        terminal()
                .print(
                        output.format() == OutputOptions.OutputFormat.JSON
                                ? new String(json, StandardCharsets.UTF_8)
                                : StatusText.of(status, terminal().width()));
    }
}
