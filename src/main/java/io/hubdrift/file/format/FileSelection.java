package io.hubdrift.file.format;

import io.hubdrift.event.NodeIdPatterns;
import org.jspecify.annotations.Nullable;

/**
 * The user's settings for which part of the input to read, and as what. Whatever is null or empty is worked out.
 *
 * @param format of every file
 * @param sheet the name or number of a workbook's sheet
 * @param include patterns for the names of the files to read from a folder or an archive
 */
public record FileSelection(
        @Nullable TextFormat format,
        @Nullable String sheet,
        NodeIdPatterns include,
        @Nullable Long maxUnpackedBytes) {
    public static final FileSelection AUTO = new FileSelection(null, null, NodeIdPatterns.EMPTY, null);
}
