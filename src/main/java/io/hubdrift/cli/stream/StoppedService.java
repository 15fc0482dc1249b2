package io.hubdrift.cli.stream;

import io.hubdrift.base.BadInputException;
import io.hubdrift.cli.common.Terminal;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.EmbeddedBroker;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.setting.service.HistoryUrlOption;
import io.hubdrift.streams.ApplicationReset;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** The cluster and the stores of a service that is stopped, for the commands that change its state. */
final class StoppedService implements AutoCloseable {
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final String id;
    private final Path root;
    private final boolean hasOwnDirectory;
    private final ClusterConfig cluster;
    private final TopicAdmin admin;

    /** Locks its data directory, starts its embedded broker if it has one, and refuses if an instance is running. */
    StoppedService(ServiceOptions options, SettingSources settings, Terminal terminal) {
        id = options.applicationId();
        root = options.dataDir();
        Optional<String> servers = options.cluster().bootstrapServers(settings);
        if (servers.isEmpty() && !DataDirectory.hasBroker(root)) {
            throw new BadInputException("there is no embedded broker's data in " + root
                    + "; give the service's --data-dir, or its --bootstrap-servers");
        }
        // On a shared cluster, this directory may be another application's.
        hasOwnDirectory = servers.isEmpty() || DataDirectory.hasServed(root, id);
        try {
            if (hasOwnDirectory) {
                DataDirectory data = DataDirectory.openUnlessInUse(root)
                        .orElseThrow(() -> new BadInputException(
                                "an instance is running in " + root + "; stop it, and try again"));
                closers.push(data::close);
                if (servers.isEmpty()) {
                    EmbeddedBroker broker = data.startBroker(terminal);
                    closers.push(broker::close);
                    servers = Optional.of(broker.bootstrapServers());
                }
            }
            cluster = options.cluster().cluster(servers.orElseThrow(), settings);
            admin = TopicAdmin.connect(cluster);
            closers.push(admin::close);
            terminal.status("Checking that no instance of '" + id + "' is running...");
            new ApplicationReset(admin, id).requireStopped();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    String id() {
        return id;
    }

    ClusterConfig cluster() {
        return cluster;
    }

    TopicAdmin admin() {
        return admin;
    }

    /** The folder of this machine's stores, which need not exist. */
    Path stores() {
        return DataDirectory.storesIn(root, id);
    }

    Optional<DatabaseUrl> history(HistoryUrlOption url) {
        return url.given().or(() -> Optional.of(url.orIn(root)).filter(own -> hasOwnDirectory));
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}
