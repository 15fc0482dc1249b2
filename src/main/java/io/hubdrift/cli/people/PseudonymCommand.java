package io.hubdrift.cli.people;

import io.hubdrift.base.BadInputException;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.event.NodeIds;
import io.hubdrift.people.Directory;
import io.hubdrift.people.People;
import io.hubdrift.setting.input.EventOptions;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code hubdrift people pseudonym}, which lets the holder of the key look someone up. */
@Command(
        name = "pseudonym",
        description = "Print the pseudonym of each id. It takes the service's key, --people and --group-by.")
@HelpLead(
        examples = {"people pseudonym ana@example.org"},
        flags = {"--pseudonym-key", "--people"})
final class PseudonymCommand extends Subcommand {
    @Parameters(paramLabel = "ID", arity = "1..*", description = "An id or an alias, as events have it.")
    private List<String> ids;

    @Mixin
    private EventOptions events;

    @Override
    public void run() {
        People people = events.format().people();
        if (people.privacy().pseudonyms() == null) {
            throw new BadInputException("give the key, as HUBDRIFT_PSEUDONYM_KEY or --pseudonym-key");
        }
        for (String given : ids) {
            String id = NodeIds.typed(given);
            String pseudonym = people.nodeOf(id);
            terminal().print(pseudonym + "\n");
            String inLowerCase = people.nodeOf(Directory.lookedUpAs(id));
            if (!inLowerCase.equals(pseudonym)) {
                terminal().note("In lower case, as files of events give an address, it is " + inLowerCase);
            }
        }
    }
}
