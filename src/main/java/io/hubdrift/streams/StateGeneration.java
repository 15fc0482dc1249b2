package io.hubdrift.streams;

import io.hubdrift.base.BadInputException;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.streams.assemble.StoredSettings;
import io.hubdrift.streams.task.Deployment;
import io.hubdrift.streams.task.InternalNames;
import io.hubdrift.streams.task.PipelineSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells an application's state from the one that it had before a reset. The generation is the id of the settings
 * changelog, which a reset deletes last and a start makes first.
 */
final class StateGeneration {
    private static final Logger LOG = LoggerFactory.getLogger(StateGeneration.class);

    private StateGeneration() {}

    /**
     * Checks the stored state, before an instance disturbs those that run.
     *
     * @return whether release 1.0.0 made it
     * @throws BadInputException if it was made with other settings, or a reset has deleted only part of it
     */
    static boolean check(TopicAdmin admin, ClusterConfig cluster, PipelineSettings settings) {
        if (admin.partitions(settings.changelog(InternalNames.SETTINGS)) == 0) {
            return false;
        }
        if (admin.partitions(settings.changelog(InternalNames.WINDOWS)) == 0
                && admin.endOffsets(settings.changelog(InternalNames.SETTINGS)) > 0) {
            throw new BadInputException("only part of the stored state of '" + settings.applicationId()
                    + "' is left, as after a reset that was cut short; run 'hubdrift reset' again");
        }
        return StoredSettings.checkBeforeJoining(cluster, settings);
    }

    /**
     * Deletes an instance's stores if they are of another generation, or from before an erasure, as when the command
     * was run on another machine. Kafka Streams would take them for its own, and restore the new changelogs on top.
     */
    static void discardStaleStores(Path stateDirectory, Deployment deployment) {
        OutputOwner owner = deployment.owner();
        ErasedIds erased = deployment.settings().format().people().privacy().erased();
        String current = owner.generation() + (erased.isEmpty() ? "" : " " + erased.fingerprint());
        Path stores = stateDirectory.resolve(owner.applicationId());
        Path marker = stateDirectory.resolve(owner.applicationId() + ".generation");
        try {
            boolean hasMarker = Files.exists(marker);
            if (hasMarker && Files.readString(marker).strip().equals(current)) {
                return;
            }
            if (Files.exists(stores) && (hasMarker || !owner.hasUnmarkedPast() || !erased.isEmpty())) {
                LOG.info("The stores in {} are from before a reset or an erasure, and are deleted.", stores);
                PathUtils.deleteDirectory(stores);
            }
            Files.createDirectories(stateDirectory);
            Files.writeString(marker, current + "\n");
        } catch (IOException e) {
            throw new BadInputException("cannot keep stores in " + stateDirectory + ": " + e, e);
        }
    }
}
