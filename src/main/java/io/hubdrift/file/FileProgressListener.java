package io.hubdrift.file;

/** Receives notes and progress for the user while a file is read. */
@FunctionalInterface
public interface FileProgressListener {
    /** What the file was taken to be, or what was skipped. */
    void note(String text);

    /** Something that the user should check, as it may mean that the file was misread. */
    default void warn(String text) {
        note("warning: " + text);
    }

    /** How far the reading has got, every so many lines. */
    default void progress(String text) {}
}
