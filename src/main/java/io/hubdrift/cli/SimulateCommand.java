package io.hubdrift.cli;

import picocli.CommandLine.Command;

/** The commands that make up data. */
@Command(name = "simulate", description = "Make up data to try things on.", subcommands = SimulateStreamCommand.class)
final class SimulateCommand extends CommandGroup {}
