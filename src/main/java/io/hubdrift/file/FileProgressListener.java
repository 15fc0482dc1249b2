package io.hubdrift.file;

/** Hears what the user should know while a file is read. */
@FunctionalInterface
public interface FileProgressListener {
    /** What the file was taken to be, or what was skipped. */
    void note(String text);

    /** How far the reading has got, every so many lines. */
    default void progress(String text) {}
}
