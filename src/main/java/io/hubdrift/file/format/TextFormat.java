package io.hubdrift.file.format;

/** The formats that have no signature, so that the user may have to name one with {@code --file-format}. */
public enum TextFormat {
    CSV,
    JSON,
    MATRIX,
    ADJACENCY
}
