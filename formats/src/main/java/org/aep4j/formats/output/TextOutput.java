package org.aep4j.formats.output;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Makes buffered UTF-8 writers that write every byte or throw a {@link WriteException}. After a failure they write no
 * more, so what arrived is a prefix of the text. Closing one leaves its stream or channel open.
 */
public final class TextOutput {
    /** A pipe's capacity on Linux. */
    private static final int BUFFER_BYTES = 1 << 16;

    private TextOutput() {}

    /** {@code Channels.newWriter} would drop the rest of a short write on JDK 17; this stream repeats the call. */
    public static Writer to(String place, FileChannel channel) {
        return to(place, Channels.newOutputStream(channel));
    }

    public static Writer to(String place, OutputStream stream) {
        OutputStream bytes = new BufferedOutputStream(new CheckedStream(place, stream), BUFFER_BYTES);
        return new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
    }

    private static final class CheckedStream extends OutputStream {
        private final String place;
        private final OutputStream stream;
        private @Nullable IOException failure;

        CheckedStream(String place, OutputStream stream) {
            this.place = place;
            this.stream = stream;
        }

        @Override
        public void write(int oneByte) throws IOException {
            write(new byte[] {(byte) oneByte}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            attempt(() -> stream.write(bytes, offset, length));
        }

        @Override
        public void flush() throws IOException {
            attempt(stream::flush);
        }

        private void attempt(WriteException.Step step) throws WriteException {
            if (failure == null) {
                try {
                    step.run();
                    return;
                } catch (IOException e) {
                    failure = e;
                }
            }
            throw new WriteException(place, failure);
        }
    }
}
