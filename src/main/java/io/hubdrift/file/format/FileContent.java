package io.hubdrift.file.format;

import io.hubdrift.base.BadInputException;

/** The things that a file can be read as: timestamped events, or an edge list. */
public enum FileContent {
    /** Every row needs a time. */
    EVENTS(3, "source,target,weight,time"),
    /** Times are passed over. */
    EDGES(2, "source,target,weight,-");

    private final int usualMinWidth;
    private final String exampleColumns;

    FileContent(int usualMinWidth, String exampleColumns) {
        this.usualMinWidth = usualMinWidth;
        this.exampleColumns = exampleColumns;
    }

    public int usualMinWidth() {
        return usualMinWidth;
    }

    /** Throws if times are needed, for a file that has none. */
    public void refuseIfTimed(String what) {
        if (this == EVENTS) {
            throw new BadInputException("it is " + what + ", which has no times; compare takes two such files");
        }
    }

    /** The end of a message about columns that could not be worked out. */
    public String advice() {
        return "; name the columns in order, as in --columns " + exampleColumns;
    }
}
