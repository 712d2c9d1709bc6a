package org.aep4j.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.aep4j.formats.output.Disk;

/** Real files, on which one call goes wrong. It lists the calls that it gets, as "write journal" or "force draft". */
final class FaultyDisk implements Disk {
    static final String REASON = "No space left on device";

    /** How the chosen call goes wrong. */
    enum Fault {
        /** It fails, and later calls work. */
        FAILS_ONCE,
        /** A write takes half its bytes, any other call fails, and so does every later one. */
        FILLS_UP,
        /** A write takes half its bytes and the next call fails, but later ones work. */
        FILLS_UP_BRIEFLY,
        /** A write takes half its bytes, and nothing fails. */
        FALLS_SHORT
    }

    final List<String> calls = new ArrayList<>();
    private final Fault fault;
    private final String faultyCall;
    private final int occurrence;
    private boolean hasFailed;

    /** The occurrences of a call count from 1. */
    FaultyDisk(Fault fault, String faultyCall, int occurrence) {
        this.occurrence = occurrence;
        this.fault = fault;
        this.faultyCall = faultyCall;
    }

    static FaultyDisk sound() {
        return new FaultyDisk(Fault.FAILS_ONCE, "none", 1);
    }

    boolean wasReached() {
        return Collections.frequency(calls, faultyCall) >= occurrence;
    }

    boolean hasFailed() {
        return hasFailed;
    }

    /** Returns whether the call is to fall short. */
    private boolean call(String verb, Path file) throws IOException {
        boolean wasSound = !wasReached();
        String name = file.getFileName().toString();
        calls.add(
                verb + " " + (Files.isDirectory(file) ? "directory" : name.endsWith(".resume") ? "journal" : "draft"));
        if (wasSound && wasReached() && verb.equals("write") && fault != Fault.FAILS_ONCE) {
            return true;
        }
        if (wasReached() && fault != Fault.FALLS_SHORT && (!hasFailed || fault == Fault.FILLS_UP)) {
            hasFailed = true;
            throw new IOException(REASON);
        }
        return false;
    }

    @Override
    public FileChannel open(Path file, OpenOption... options) throws IOException {
        call("open", file);
        return new FaultyChannel(file, Disk.super.open(file, options));
    }

    @Override
    public void rename(Path source, Path target) throws IOException {
        call("rename", source);
        Disk.super.rename(source, target);
    }

    @Override
    public void delete(Path file) throws IOException {
        call("delete", file);
        Disk.super.delete(file);
    }

    /** The ways to write that it does not watch are refused. */
    private final class FaultyChannel extends FileChannel {
        private final Path file;
        private final FileChannel real;

        FaultyChannel(Path file, FileChannel real) {
            this.file = file;
            this.real = real;
        }

        @Override
        public int write(ByteBuffer bytes) throws IOException {
            int length = call("write", file) ? (bytes.remaining() + 1) / 2 : bytes.remaining();
            int written = real.write(bytes.slice(bytes.position(), length));
            bytes.position(bytes.position() + written);
            return written;
        }

        @Override
        public long write(ByteBuffer[] buffers, int offset, int length) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int write(ByteBuffer bytes, long position) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void force(boolean metadata) throws IOException {
            call("force", file);
        }

        @Override
        public FileChannel truncate(long size) throws IOException {
            call("truncate", file);
            real.truncate(size);
            return this;
        }

        @Override
        public int read(ByteBuffer bytes) throws IOException {
            return real.read(bytes);
        }

        @Override
        public long read(ByteBuffer[] buffers, int offset, int length) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int read(ByteBuffer bytes, long position) {
            throw new UnsupportedOperationException();
        }

        @Override
        public long position() throws IOException {
            return real.position();
        }

        @Override
        public FileChannel position(long position) throws IOException {
            real.position(position);
            return this;
        }

        @Override
        public long size() throws IOException {
            return real.size();
        }

        @Override
        public FileLock tryLock(long position, long size, boolean shared) throws IOException {
            return real.tryLock(position, size, shared);
        }

        @Override
        protected void implCloseChannel() throws IOException {
            real.close();
        }

        @Override
        public long transferTo(long position, long count, WritableByteChannel target) {
            throw new UnsupportedOperationException();
        }

        @Override
        public long transferFrom(ReadableByteChannel source, long position, long count) {
            throw new UnsupportedOperationException();
        }

        @Override
        public MappedByteBuffer map(MapMode mode, long position, long size) {
            throw new UnsupportedOperationException();
        }

        @Override
        public FileLock lock(long position, long size, boolean shared) {
            throw new UnsupportedOperationException();
        }
    }
}
