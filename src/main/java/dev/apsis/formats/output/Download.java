package dev.apsis.formats.output;

import java.io.IOException;
import java.io.OutputStream;

/** A file that has been checked and is ready to be written. */
public interface Download {
    /** Writes all of it and flushes. The stream stays open. */
    void writeTo(OutputStream out) throws IOException;
}
