package io.hubdrift.file;

import io.hubdrift.base.Quotations;
import io.hubdrift.people.Privacy;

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

    /** The same listener, which is told no piece of the input if that is to be hidden. */
    default FileProgressListener within(Privacy privacy) {
        FileProgressListener listener = this;
        return !privacy.hidesInput()
                ? this
                : new FileProgressListener() {
                    @Override
                    public void note(String text) {
                        listener.note(Quotations.eachHidden(text));
                    }

                    @Override
                    public void progress(String text) {
                        listener.progress(text);
                    }
                };
    }
}
